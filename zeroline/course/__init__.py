"""The course at /learn: its content, and the widgets that the content uses (docs/course.md)."""
