"""What the log says of one component. It does not depend on the costs, so it outlives a change."""

from dataclasses import dataclass
from functools import cached_property

from pmxl.advice.break_even import break_even
from pmxl.advice.findings import still_in_doubt
from pmxl.advice.posterior import Posterior, posterior_of
from pmxl.life.fitting import Fit
from pmxl.notes import Note
from pmxl.planning.assumptions import Assumptions, check_assumptions
from pmxl.planning.due import Ages
from pmxl.records.history import History


@dataclass(eq=False)
class Estimate:
    """Each figure is worked out at its first use, and then kept."""

    history: History
    fit: Fit
    running: list[Ages]
    notes: list[Note]
    """On how the log's ages were counted."""

    @property
    def age_kept(self) -> float | None:
        """The share of its age that a part keeps through a repair. None if repairs renew it."""
        return None

    @cached_property
    def posterior(self) -> Posterior:
        """From its own log alone, unless like parts have set it."""
        return posterior_of(self.fit)

    @cached_property
    def doubts(self) -> list[Note]:
        return still_in_doubt(self.fit, self.posterior.findings)

    @cached_property
    def assumptions(self) -> Assumptions:
        return check_assumptions(self.history, self.fit)

    @cached_property
    def break_even(self) -> float | None:
        return break_even(self.posterior)
