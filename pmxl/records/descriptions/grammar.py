"""Which verb of a description goes with which noun phrase."""

import itertools
from dataclasses import dataclass

from pmxl.records.descriptions.additions import added_to_a_service
from pmxl.records.descriptions.clauses import CONDITIONS, FAILURES, Clause, clauses_of
from pmxl.records.descriptions.lexicon import Lexicon, essential
from pmxl.records.descriptions.meanings import ACTIONS, AXES, Meaning
from pmxl.records.descriptions.words import Words
from pmxl.records.jobs import Action

STRONGEST_FIRST = (*ACTIONS.values(), Action.OTHER)


@dataclass(slots=True)
class Mention:
    """A noun phrase, and what was done to it."""

    words: Words
    part: str
    """The part that the rules give for it, or ""."""
    clause: Clause
    is_object: bool
    action: Action | None = None
    is_certain: bool = True
    """False where its verb might belong to another phrase. That is no evidence of a part."""
    added_by: Meaning | None = None
    """The word that adds it to a service, where no verb says what was done to it."""


@dataclass(frozen=True, slots=True)
class Statement:
    """All that one description says."""

    mentions: list[Mention]
    action: Action | None
    """The strongest that it names, whatever the object."""
    clauses: list[Clause]
    wording: str = ""
    """The set sentence of the site that it was read by."""

    def is_planned(self, clause: Clause | None = None) -> bool | None:
        """By the words of `clause`, or else by those of the clauses about no other part."""
        others = [m.clause for m in self.mentions if m.part and m.action and m.clause is not clause]
        rest = [each for each in self.clauses if not (clause and any(each is o for o in others))]
        for clauses in ([clause] if clause else [], rest):
            remarks = {remark for each in clauses for remark in each.remarks}
            if remarks & FAILURES:
                return False
            if Meaning.PLANNED in remarks:
                return True
        return None


def strongest(*actions: Action | None) -> Action | None:
    return next((action for action in STRONGEST_FIRST if action in actions), None)


def statement_of(words: Words, lexicon: Lexicon) -> Statement:
    clauses = clauses_of(words, lexicon)
    if lexicon.wordings and (statement := _by_wording(words, clauses, lexicon)):
        return statement
    _join_remarks(clauses)
    mentions = [_mentions(clause, lexicon) for clause in clauses]
    actions = [_action(clause) for clause in clauses]
    fluids = [_changes_fluid(clause, lexicon) for clause in clauses]
    for index, action in enumerate(actions):
        if action is None:
            continue
        listed = _listed_with(index, clauses, actions)
        objects = [m for place in listed for m in mentions[place] if m.is_object]
        has_fluid = any(fluids[place] for place in listed)
        if has_fluid and action is Action.RENEWAL and not any(m.part for m in objects):
            actions[index] = action = Action.SERVICE
        if not objects and not has_fluid:
            objects = _objects_elsewhere(index, clauses, mentions)
        for mention in objects:
            mention.action = strongest(mention.action, action)
            if not clauses[index].verbs and not clauses[index].remarks & FAILURES:
                mention.is_certain = False  # "new" alone, as in "new operator training"
    flat = [mention for each in mentions for mention in each]
    if len(clauses) > 1:
        actions += _read_additions(clauses, mentions, lexicon)
    if not any(actions) and any(Meaning.FAILED_AND_RENEWED in each.remarks for each in clauses):
        actions = [Action.RENEWAL]
        for mention in [m for m in flat if m.part and m.is_object][:1]:
            mention.action = Action.RENEWAL
    return Statement(flat, strongest(*actions), clauses)


def _read_additions(
    clauses: list[Clause], mentions: list[list[Mention]], lexicon: Lexicon
) -> list[Action]:
    """Marks the parts that are added to a service, and gives each the action in its rule."""
    actions = []
    for place, word in added_to_a_service(clauses, [any(m.part for m in ms) for ms in mentions]):
        for mention in mentions[place]:
            if not mention.part or not mention.is_object:
                continue
            is_inspected = mention.action is Action.INSPECTION and word is Meaning.INCLUDING
            if mention.action in (None, Action.SERVICE) or is_inspected:
                mention.added_by = word
                if action := lexicon.in_a_service.get(mention.part):
                    mention.action = action
                    mention.clause.remarks.add(Meaning.PLANNED)
                    actions.append(action)
    return actions


def _by_wording(words: Words, clauses: list[Clause], lexicon: Lexicon) -> Statement | None:
    """If the description is one of the site's set sentences around a single noun phrase."""
    plain = essential(words)
    for phrase, ((before, after), action) in lexicon.wordings.items():
        start, end = len(before), len(plain) - len(after)
        if start >= end or plain[:start] != before or plain[end:] != after:
            continue
        places = [place for place, word in enumerate(words) if essential((word,))] + [len(words)]
        clause, *others = clauses_of(words[places[start] : places[end]], lexicon)
        mentions = _mentions(clause, lexicon)
        if len(mentions) == 1 and not clause.verbs and not any(each.phrases for each in others):
            _join_remarks([clause, *others])
            clause.remarks.update(*(each.remarks for each in clauses))
            mentions[0].action = action
            return Statement(mentions, action, [clause], phrase)
    return None


def positions(clause: Clause) -> list[str]:
    """One for each part that was worked on: "LH and RH front" gives two."""
    sides = set(clause.sides)
    if Meaning.BOTH_SIDES in sides:
        sides |= {Meaning.LEFT, Meaning.RIGHT}
    choices = [[side.value for side in axis if side in sides] for axis in AXES]
    choices.append([f"no. {number}" for number in sorted(set(clause.numbers))])
    return [" ".join(choice) for choice in itertools.product(*filter(None, choices))]


def _join_remarks(clauses: list[Clause]) -> None:
    """Gives "(LH)" and ", postponed" to the clause before them."""
    for clause, before in itertools.pairwise(reversed(clauses)):
        if clause.phrases or clause.opened_by is Meaning.FULL_STOP:
            continue
        if not before.sides and not before.numbers:
            before.sides, before.numbers = clause.sides, clause.numbers
        if not clause.verbs and Meaning.NOT_DONE in clause.remarks:
            before.remarks.add(Meaning.NOT_DONE)


def _mentions(clause: Clause, lexicon: Lexicon) -> list[Mention]:
    mentions = []
    for phrase in clause.phrases:
        part = lexicon.parts.get(lexicon.without_links(phrase.words), "")
        is_whole = lexicon.meaning(phrase.words) is Meaning.NOT_A_PART
        if (
            part
            or phrase.words in lexicon.refused
            or not (is_whole or _is_fluid(phrase.words, lexicon))
        ):
            mentions.append(Mention(phrase.words, part, clause, phrase.is_object))
    objects = [mention for mention in mentions if mention.is_object]
    # "Replace pump leaking gland" has one object.
    if len(objects) > 1:
        chosen = next((mention for mention in objects if mention.part), objects[0])
        if clause.verbs:
            chosen = objects[0] if clause.verb_comes_first else objects[-1]
        for mention in objects:
            mention.is_object = mention is chosen
    return mentions


def _is_fluid(words: Words, lexicon: Lexicon) -> bool:
    noun = words[:1] if lexicon.noun_comes_first else words[-1:]
    return lexicon.meaning(noun) is Meaning.FLUID


def _changes_fluid(clause: Clause, lexicon: Lexicon) -> bool:
    if clause.remarks & CONDITIONS:  # "oil leak"
        return False
    return any(each.is_object and _is_fluid(each.words, lexicon) for each in clause.phrases)


def _action(clause: Clause) -> Action | None:
    if not clause.verbs and Meaning.NEW not in clause.remarks:
        return None
    if Meaning.NOT_DONE in clause.remarks:
        return Action.OTHER
    return strongest(*(ACTIONS[verb] for verb in clause.verbs)) or Action.RENEWAL


def _listed_with(index: int, clauses: list[Clause], actions: list[Action | None]) -> list[int]:
    """The clauses that share a verb: "replace belt, hose and pump", "belt and hose replaced"."""

    def is_item(place: int) -> bool:
        return not actions[place] and not clauses[place].remarks & CONDITIONS

    clause, listed = clauses[index], [index]
    if clause.verb_comes_first or not clause.verbs:
        for place in range(index + 1, len(clauses)):
            if clauses[place].opened_by not in (Meaning.AND, Meaning.COMMA) or not is_item(place):
                break
            listed.append(place)
        return listed if clause.phrases else [index]
    joints = [Meaning.AND]
    for place in range(index - 1, -1, -1):
        if clauses[place + 1].opened_by not in joints or not is_item(place):
            break
        listed.append(place)
        joints = [Meaning.AND, Meaning.COMMA]
    return listed


def _objects_elsewhere(
    index: int, clauses: list[Clause], mentions: list[list[Mention]]
) -> list[Mention]:
    """For a verb with no object: "belt snapped, replaced", or "changeout - front idler"."""
    # A line such as "General service" says nothing of the part on the line before it.
    if clauses[index].verbs == [Meaning.SERVICE]:
        return []
    start = index
    while clauses[start].opened_by is not Meaning.FULL_STOP:
        start -= 1
    before = [m for each in reversed(mentions[start:index]) for m in each if m.is_object]
    after = [m for each in mentions[index + 1 :] for m in each if m.is_object]
    earlier = [m for each in reversed(mentions[:start]) for m in each if m.is_object]
    if clauses[index].has_code or (after and not after[0].clause.verbs):
        earlier = []  # Its object is the code, or comes next.
    if after and after[0].clause.verbs and after[0].clause.opened_by is not Meaning.AND:
        after = []
    places = [m for each in mentions for m in each if not m.is_object]
    candidates = before or earlier or after[:1] or places[:1]
    if not candidates:
        return []
    chosen = next((mention for mention in candidates if mention.part), candidates[0])
    chosen.is_certain = len(candidates) == 1
    place = next(i for i, clause in enumerate(clauses) if clause is chosen.clause)
    partners = mentions[place - 1] if place and chosen.clause.opened_by is Meaning.AND else []
    return [chosen, *(m for m in partners if m.is_object and not m.clause.remarks)]
