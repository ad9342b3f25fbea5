# No crossover: a child starts as a copy of one parent.
{}
