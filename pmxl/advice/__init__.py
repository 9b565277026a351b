"""From a log and a criterion to advice that allows for what the log leaves unknown."""

from pmxl.advice.advice import Advice
from pmxl.advice.decision import advise
from pmxl.advice.few_failures import advise_without_a_fit
from pmxl.advice.like_parts import Relatives, relatives
from pmxl.advice.verdict import Verdict

__all__ = ["Advice", "Relatives", "Verdict", "advise", "advise_without_a_fit", "relatives"]
