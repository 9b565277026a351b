"""What a column of a log can be."""

ROLES = {
    "component": "The kind of part. Each is planned apart.",
    "equipment": "The machine that the part is on.",
    "site": "The plant or ship, where two machines may share a name.",
    "position": "Which of several like parts on one machine.",
    "status": "What ended the span: words, codes, or 1 for a failure.",
    "censored": "A flag whose 1 or TRUE means not failed.",
    "hours": "The part's age when the span ended, in any unit.",
    "start": "The reading or date at which the part went into service.",
    "end": "The reading or date at which it came out, or was last seen.",
    "meter": "The machine's running total at each work order.",
    "date": "The date of each work order. For three columns, write Year + Month + Day.",
    "count": "The number of identical spans that the row stands for.",
    "entry": "The part's age when the records began.",
    "last sound": "The last age at which a part that was found failed was seen sound.",
    "low": "The age after which the part failed, or at which it was last seen.",
    "high": "The age by which it had failed. Blank for a survivor.",
    "mode": "How the part failed.",
    "order": "The number of the work order, or the row's own identifier.",
    "group": "Any column whose values are to be planned apart.",
    "ignore": "A column that is not to be read.",
    "text": "The description of the work, which names the part and what was done to it.",
    "cost": "What the job cost. Several columns, such as labour and parts, are summed.",
    "downtime": "How long the machine stood still, in hours unless the heading gives a unit.",
    "state": "Whether the order was done, such as Closed, Open or Cancelled.",
    "finish": "The date and time at which the job ended, where the date is its start.",
}
NO_COLUMN = "none"

REPEATABLE = ("cost", "state", "ignore")
"""The roles that several columns may have at once."""
BETWEEN_HEADINGS = " | "

TIMES = ("hours", "start", "end", "meter", "date", "low", "high")
"""The roles that decide the layout."""
NAMES = ("component", "equipment", "site", "position")
"""The roles that say whose row it is."""
