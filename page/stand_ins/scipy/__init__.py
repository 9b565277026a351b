"""Takes the place of scipy in the page alone, since scipy has no wheel for the browser."""
