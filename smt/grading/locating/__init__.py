"""Pointing at the line where a failed task goes wrong, from the student's own code alone.

In the student's process, `probing` watches the code run (`watching`) and runs it with small
changes (`edits`, `excerpt`). It sees public inputs, and never what is expected. In the grader's,
`searching` chooses what is tried, `trying` has that done and judged (`cases`, `comparing`),
`weighing` ranks the lines by the `evidence`, and `pointing` tells the student.
"""
