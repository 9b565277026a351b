"""The parts and the actions that a log's descriptions name.

`propose` is the only step that guesses. It gives `Rules`, which `apply` follows to the letter."""

from pmxl.records.descriptions.asking import Coverage
from pmxl.records.descriptions.orders import Orders
from pmxl.records.descriptions.proposal import Proposal, propose
from pmxl.records.descriptions.reading import DescribedJob, apply
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.spelling import typos

__all__ = ["Coverage", "DescribedJob", "Orders", "Proposal", "Rules", "apply", "propose", "typos"]
