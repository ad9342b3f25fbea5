from .bit_flip import BitFlip as BitFlip
from .polynomial import PolynomialMutation as PolynomialMutation
from .shift import ShiftMutation as ShiftMutation
