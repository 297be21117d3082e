"""A student's own folder: starting a sheet, checking it, and seeing it translate."""
