# Two-point order crossover: a random segment of one parent takes the other parent's order.
_target_: paretoloom.components.variation.crossover.order.OrderCrossover
probability: 0.8  # the probability of crossing; otherwise the child is a copy of either parent

# tune probability: real(0.3, 1)
