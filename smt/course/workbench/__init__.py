"""The workbench: pages of the site on which a student writes and checks a sheet."""
