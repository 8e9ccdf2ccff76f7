"""Find the best settings of a noisy, slow simulator, compare plans, calibrate it, or model its runs."""

from typing import TYPE_CHECKING, Any

from ._errors import NodeNotFoundError, SimkrigWarning, SimulatorError
from ._model import Model, fit
from ._results import (
    Alternative,
    Calibration,
    Compared,
    Comparison,
    Constraint,
    Difference,
    Estimate,
    Parameter,
    Result,
    WarmUp,
)
from ._study import Run, Study
from ._whole import calibrate, compare, optimize

if TYPE_CHECKING:
    from ._kriging import Kriging as Kriging

# Kriging is left out, so that a star import works without scikit-learn.
__all__ = [
    "Alternative",
    "Calibration",
    "Compared",
    "Comparison",
    "Constraint",
    "Difference",
    "Estimate",
    "Model",
    "NodeNotFoundError",
    "Parameter",
    "Result",
    "Run",
    "SimkrigWarning",
    "SimulatorError",
    "Study",
    "WarmUp",
    "calibrate",
    "compare",
    "fit",
    "optimize",
]


def __getattr__(name: str) -> Any:
    """scikit-learn takes a second to import, and only Kriging needs it."""
    if name != "Kriging":
        raise AttributeError(f"module 'simkrig' has no attribute {name!r}")
    from ._kriging import Kriging

    return Kriging
