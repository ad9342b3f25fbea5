"""Designs that the user has from before a job: `known=`."""
