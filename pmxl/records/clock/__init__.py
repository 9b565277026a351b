"""One clock for each machine: which readings to believe, and the period that the log covers."""
