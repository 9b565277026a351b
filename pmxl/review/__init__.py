"""What a log shows before any interval: where the failures and the money go, and what changes."""

from pmxl.review.summary import Review, review

__all__ = ["Review", "review"]
