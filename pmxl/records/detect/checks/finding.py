"""What a check finds against a reading."""

from dataclasses import dataclass

from pmxl.records.detect.doubts import Doubt
from pmxl.records.questions import Answer


@dataclass(frozen=True)
class Finding:
    text: str
    answers: list[Answer]
    """The likeliest first."""
    subject: str = ""
    """The column that it is about, where one check may ask about several in turn."""
    can_guess: bool = True

    def as_doubt(self, check: str) -> Doubt:
        name = f"{check}, {self.subject}" if self.subject else check
        return Doubt(name, self.text, *self.answers, can_guess=self.can_guess)
