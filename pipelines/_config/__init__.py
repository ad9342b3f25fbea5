"""From overrides to a composed config, and from that to built components."""
