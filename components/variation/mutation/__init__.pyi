from .bit_flip import BitFlip as BitFlip
from .inversion import InversionMutation as InversionMutation
from .polynomial import PolynomialMutation as PolynomialMutation
from .shift import ShiftMutation as ShiftMutation
from .swap import SwapMutation as SwapMutation
