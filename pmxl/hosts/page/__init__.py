"""The planner in one HTML file. `page/` at the root has its front end and its build."""
