"""Rank-metric codes on polynomials: essential rank, codes of forms, and codes of vectors and matrices."""

from ._code import Code, balanced_parameters, load, parameters
from ._covering import Covering, codewords_within, covering
from ._errors import DecodingFailure, InputError, LimitError
from ._experiments import SimulationRow, WeightDistribution, sample_distance, simulate, weights
from ._form import Form
from ._form_functions import apolar_ideal, essential_rank, reduce_together
from ._form_results import ApolarIdeal, DirectSum, DirectSummand, Factorisation, Lefschetz
from ._identify import Identification, identify
from ._isometries import (
    Automorphisms,
    CodeClass,
    Equivalence,
    Isometry,
    automorphisms,
    classify,
    equivalent,
)
from ._native import VERSION as __version__
from ._rank_distance import RankDistance
from ._ranks import Conjugates, OtherRanks, RankInterval, WaringRanks
from ._search import DistanceBounds, distance, distance_bounds, nearest
from ._seeds import last_seed
from ._skew import SkewPolynomial
from ._structure import (
    Distance,
    SumRankDistance,
    Support,
    as_gabidulin,
    as_matrices,
    as_vectors,
    column_support,
    conjugate_intersections,
    conjugate_sums,
    delsarte_weights,
    generalised_weights,
    idealiser,
    matrix_of,
    row_support,
    word_of,
)
from ._sweep import SweepRow, sweep
from ._word import Decoded, DecodedBatch, Word

__all__ = [
    "ApolarIdeal",
    "Automorphisms",
    "Code",
    "CodeClass",
    "Conjugates",
    "Covering",
    "Decoded",
    "DecodedBatch",
    "DecodingFailure",
    "DirectSum",
    "DirectSummand",
    "Distance",
    "DistanceBounds",
    "Equivalence",
    "Factorisation",
    "Form",
    "Identification",
    "InputError",
    "Isometry",
    "Lefschetz",
    "LimitError",
    "OtherRanks",
    "RankDistance",
    "RankInterval",
    "SimulationRow",
    "SkewPolynomial",
    "SumRankDistance",
    "Support",
    "SweepRow",
    "WaringRanks",
    "WeightDistribution",
    "Word",
    "__version__",
    "apolar_ideal",
    "as_gabidulin",
    "as_matrices",
    "as_vectors",
    "automorphisms",
    "balanced_parameters",
    "classify",
    "codewords_within",
    "column_support",
    "conjugate_intersections",
    "conjugate_sums",
    "covering",
    "delsarte_weights",
    "distance",
    "distance_bounds",
    "equivalent",
    "essential_rank",
    "generalised_weights",
    "idealiser",
    "identify",
    "last_seed",
    "load",
    "matrix_of",
    "nearest",
    "parameters",
    "reduce_together",
    "row_support",
    "sample_distance",
    "simulate",
    "sweep",
    "weights",
    "word_of",
]
