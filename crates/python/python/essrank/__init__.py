"""Rank-metric codes on polynomials: essential rank, essential-rank codes and Gabidulin codes."""

from ._code import Code, balanced_parameters, load, parameters
from ._errors import DecodingFailure, InputError
from ._experiments import SimulationRow, WeightDistribution, sample_distance, simulate, weights
from ._form import Form, OtherRanks, RankInterval, essential_rank
from ._native import VERSION as __version__
from ._word import Decoded, DecodedBatch, Word

__all__ = [
    "Code",
    "Decoded",
    "DecodedBatch",
    "DecodingFailure",
    "Form",
    "InputError",
    "OtherRanks",
    "RankInterval",
    "SimulationRow",
    "WeightDistribution",
    "Word",
    "__version__",
    "balanced_parameters",
    "essential_rank",
    "load",
    "parameters",
    "sample_distance",
    "simulate",
    "weights",
]
