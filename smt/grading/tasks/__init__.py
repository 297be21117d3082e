"""What tasks are written with: sheets, checks, random cases, stand-ins and practice text."""
