"""From a plan's tasks and the parts' present ages to stops, the work list and spares."""

from pmxl.scheduling.results import ListedJob, Month, Package, SilentMachine, Spares
from pmxl.scheduling.scheduler import Schedule, schedule

__all__ = ["ListedJob", "Month", "Package", "Schedule", "SilentMachine", "Spares", "schedule"]
