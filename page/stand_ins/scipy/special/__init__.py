"""The functions of `scipy.special` that pmxl uses, on numpy, with scipy's names and meanings.

Like scipy's, they broadcast, never warn, and give NaN outside their domain.
"""

from .gammas import chdtrc, chdtri, gamma, gammainc, gammaincc, gammaincinv, gammaln
from .logs import expit, kl_div, log_expit, logit, logsumexp
from .normal import erfcx, log_ndtr, ndtr, ndtri
from .student import stdtr, stdtrit

__all__ = [
    "chdtrc",
    "chdtri",
    "erfcx",
    "expit",
    "gamma",
    "gammainc",
    "gammaincc",
    "gammaincinv",
    "gammaln",
    "kl_div",
    "log_expit",
    "log_ndtr",
    "logit",
    "logsumexp",
    "ndtr",
    "ndtri",
    "stdtr",
    "stdtrit",
]
