"""The course's book: from each hand-out's Markdown to a page, and from the pages to a website."""
