# One weight vector for the whole run.
_target_: paretoloom.components.weights.fixed.FixedWeights
vector: null  # one weight per objective, such as [0.3,0.7]; null gives equal weights

# tune: no, since it seeks one part of the front
