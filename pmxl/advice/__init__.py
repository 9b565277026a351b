"""From a log and a criterion to advice that allows for what the log leaves unknown.

The method is Bayesian model averaging. `evidence` compresses the log, `models` has the life
models and their priors, `sampling` draws from each one's posterior in `rounds`, and `lives` keeps
250 equally likely lives. `outlook` averages a criterion over them, and `decision` gives the advice.
"""

from pmxl.advice.advice import Advice
from pmxl.advice.decision import advise
from pmxl.advice.few_failures import advise_without_a_fit
from pmxl.advice.like_parts import Relatives, relatives
from pmxl.advice.verdict import Verdict

__all__ = ["Advice", "Relatives", "Verdict", "advise", "advise_without_a_fit", "relatives"]
