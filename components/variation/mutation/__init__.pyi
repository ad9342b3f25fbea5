from .bit_flip import BitFlip as BitFlip
from .inversion import InversionMutation as InversionMutation
from .long_tailed import LongTailedMutation as LongTailedMutation
from .polynomial import PolynomialMutation as PolynomialMutation
from .shift import ShiftMutation as ShiftMutation
from .swap import SwapMutation as SwapMutation
