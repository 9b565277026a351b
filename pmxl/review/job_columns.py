"""A log's jobs as arrays, so that a long log is gone through only once."""

from collections.abc import Sequence

import numpy as np

from pmxl.arrays import Mask
from pmxl.records.jobs import Action, Job
from pmxl.tables.numbering import Indexes, grouped, numbered


class JobColumns:
    """Each array has an element for each job. NaN is what the log does not record."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self.jobs = jobs
        self.places, self.place = numbered([job.place for job in jobs])
        self.machines, at_place = numbered(place.machine for place in self.places)
        self.machine = at_place[self.place]
        self.components, self.component = numbered([job.component for job in jobs])
        self._actions, self._action = numbered([job.action for job in jobs])
        first_row = np.array([job.rows[0] for job in jobs], np.intp)
        self.order = first_row * len(self.machines) + self.machine
        """A number for its work order, which may hold jobs on several parts."""
        is_planned = np.array([job.is_planned for job in jobs], float)
        self.is_planned: Mask = is_planned == 1
        self.is_failure: Mask = is_planned == 0
        self.day = np.array([job.day for job in jobs], float)
        self.meter = np.array([job.meter for job in jobs], float)
        self.cost = np.array([job.cost for job in jobs], float)
        self.downtime = np.array([job.downtime for job in jobs], float)

    def did(self, action: Action) -> Mask:
        return np.array([each is action for each in self._actions], bool)[self._action]

    @property
    def names_a_part(self) -> Mask:
        return np.array(list(map(bool, self.components)), bool)[self.component]

    def last_of_each_order(self, among: Indexes) -> Indexes:
        backwards = among[::-1]
        return backwards[np.unique(self.order[backwards], return_index=True)[1]]

    def failure_orders(self, among: Indexes) -> Indexes:
        """One job for each time that a machine failed."""
        return self.last_of_each_order(among[self.is_failure[among]])

    def by_machine(self, among: Indexes) -> dict[str, Indexes]:
        return _by_name(self.machines, self.machine, among)

    def by_component(self, among: Indexes) -> dict[str, Indexes]:
        return _by_name(self.components, self.component, among)


def _by_name(names: list[str], numbers: Indexes, among: Indexes) -> dict[str, Indexes]:
    """In the order of their first jobs."""
    groups = sorted((among[own] for own in grouped(numbers[among])), key=lambda own: own[0])
    return {names[numbers[own[0]]]: own for own in groups}
