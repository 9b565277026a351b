"""Trying rival readings until one stands. Each doubt on the way becomes an entry."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from pmxl.errors import AmbiguousError, InputError
from pmxl.records.codes import Meaning
from pmxl.records.detect import formats
from pmxl.records.detect.checks import run_checks
from pmxl.records.detect.doubts import Doubt, choice_of, label_of, settings_in
from pmxl.records.detect.fields import Survey
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.said import Said, key_for
from pmxl.records.detect.steps import propose
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import QUESTIONS, Entry, Origin
from pmxl.records.layouts.jobs import Described
from pmxl.records.layouts.rows import read_records
from pmxl.records.options import Options
from pmxl.records.questions import Answer, Question, is_a_prompt
from pmxl.records.records import Records
from pmxl.records.setup import Setup, key

_ROWS_TO_CHECK = 6
"""With fewer readable rows beside unreadable ones, the faults are reported first."""
_ROWS_FOR_A_RIVAL = 1000
_SAMPLE_ROWS = 3


@dataclass
class Search:
    survey: Survey
    options: Options
    unsaid: Meaning | None = None
    """The meaning of a row with no status."""
    only_component: str = ""
    is_checked: bool = True
    entries: list[Entry] = field(default_factory=list)
    _read: dict[tuple[tuple[str, str], ...], Records] = field(default_factory=dict)

    def settle(self, said: Said) -> tuple[Said, Trial]:
        """Take each doubt's answer, or else its best guess, until a reading passes every check."""
        while isinstance(outcome := self._attempt(said.setup), Doubt):
            said = self._answered(said, outcome)
        if (late := self._unused_answers(said)) is not said:
            return self.settle(late)
        return said, outcome

    def read(self, setup: Setup, described: Described | None = None) -> Records:
        """The same setup is often tried first as a rival."""
        values = tuple(sorted(setup.values().items()))
        if values not in self._read:
            if len(self.survey.table.rows) > _ROWS_FOR_A_RIVAL:  # records are large
                self._read.clear()
            self._read[values] = read_records(
                self.survey.table, setup, self.options, self.unsaid, described
            )
        return self._read[values]

    def trial_of(
        self, proposal: Proposal, trial: Trial, described: Described | None = None
    ) -> Trial:
        return replace(trial, proposal=proposal, records=self.read(proposal.setup(), described))

    def trial_of_columns(self, proposal: Proposal, trial: Trial) -> Trial:
        return replace(trial, proposal=proposal, records=self.read(_columns_alone(proposal)))

    def _attempt(self, said: Setup) -> Trial | Doubt:
        settled = {entry.subject for entry in self.entries}
        try:
            trial = self._trial(said)
        except Doubt as doubt:
            return doubt
        has_few_rows = trial.records.faults and len(trial.records.rows) < _ROWS_TO_CHECK
        if has_few_rows or not self.is_checked:
            return trial.proposal.last_doubt or trial
        found = run_checks(trial, settled)
        if isinstance(found, Doubt):
            return found
        if trial.proposal.last_doubt:
            return trial.proposal.last_doubt
        notes = (*trial.proposal.notes, *found)
        return replace(trial, proposal=replace(trial.proposal, notes=notes))

    def _trial(self, said: Setup) -> Trial:
        proposal, statuses = propose(self.survey, said, needs_status=self.unsaid is None)
        try:
            records = self.read(_columns_alone(proposal))
        except AmbiguousError as error:
            raise formats.doubt_of(error, proposal) from None
        trial = Trial(proposal, records, statuses, self.only_component)
        formats.doubt_open_ends(trial)
        return trial

    def _answered(self, said: Said, doubt: Doubt) -> Said:
        is_repeated = any(entry.subject == doubt.name for entry in self.entries)
        rivals = self._rivals(said, doubt)
        given = self.options.answers.get(key(QUESTIONS, doubt.name), "")
        question = self._question(said, doubt, rivals)
        choices = {choice_of(rival): rival for rival in rivals}
        if is_repeated or not choices or not (doubt.can_guess or given in choices):
            raise question
        chosen = choices.get(given, rivals[0])
        origin = Origin.TYPED if given in choices else Origin.GUESSED
        self.entries.append(
            Entry(
                QUESTIONS,
                doubt.name,
                choice_of(chosen),
                doubt.text[:1].upper() + doubt.text[1:],
                tuple(choices),
                self._evidence(rivals),
                doubt.rows or tuple(self.survey.table.rows[:_SAMPLE_ROWS]),
                is_open=given not in choices,
                origin=origin,
                labels={choice: label_of(rival) for choice, rival in choices.items()},
                asked=question,
                changed=tuple(key_for(label) for label, _ in chosen.settings),
            )
        )
        return said.with_settings(chosen.settings, origin)

    def _rivals(self, said: Said, doubt: Doubt) -> list[Answer]:
        """Those answers that could be right: the log reads by them, and loses little."""
        answers = [each for each in doubt.answers if not is_a_prompt(each)]
        on_sample = self._on_a_sample()
        return [each for each in answers if on_sample._could_be_right(said, each)] or answers[:1]

    def _on_a_sample(self) -> "Search":
        """Of a large log, so that each rival costs little."""
        table = self.survey.table
        if (step := len(table.rows) // _ROWS_FOR_A_RIVAL) < 2:
            return self
        sample = table.copy()
        sample.leave_out({row: "" for at, row in enumerate(table.rows) if at % step})
        return Search(Survey(sample), self.options, self.unsaid)

    def _could_be_right(self, said: Said, rival: Answer) -> bool:
        try:
            trial = self._trial(said.with_settings(rival.settings, Origin.GUESSED).setup)
        except Doubt:
            return True
        except InputError:
            return False
        return not trial.loss

    def _question(self, said: Said, doubt: Doubt, rivals: list[Answer]) -> Question:
        answers = [each for each in doubt.answers if each in rivals or is_a_prompt(each)]
        place = doubt.place or self.survey.table.header_place
        question = Question(f"{place}: {doubt.text}", *answers)
        if question.option not in ("decimal", "date order"):
            question.context = Proposal.of(self.survey, said.setup).context()
        return question

    def _evidence(self, rivals: list[Answer]) -> str:
        settings = (setting for rival in rivals for setting in rival.settings)
        names = dict.fromkeys(name for label, name in settings if label.endswith(" column"))
        return " ".join(each.summary for each in filter(None, map(self.survey.named, names)))

    def _unused_answers(self, said: Said) -> Said:
        """A saved setup settles its doubts, so they are not raised. An answer still outranks it."""
        asked = {entry.key for entry in self.entries}
        for whole, choice in _questions_in(self.options.answers) if self.options.setup else ():
            settings = settings_in(choice)
            headings = [name for label, name in settings if label.endswith(" column")]
            is_here = all(name == "none" or self.survey.named(name) for name in headings)
            if settings and is_here and whole not in asked:
                subject = whole.partition(": ")[2]
                question = f"How was this settled: {subject}?"
                self.entries.append(
                    Entry(QUESTIONS, subject, choice, question, (choice,), origin=Origin.TYPED)
                )
                said = said.with_settings(settings, Origin.TYPED)
        return said


def _columns_alone(proposal: Proposal) -> Setup:
    """Descriptions are slow to read, so they wait until the columns are settled."""
    return replace(proposal.setup(), descriptions={}, parts={}, scope={}, words={})


def _questions_in(answers: Mapping[str, str]) -> list[tuple[str, str]]:
    return [(whole, text) for whole, text in answers.items() if whole.startswith(QUESTIONS)]
