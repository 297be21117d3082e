"""Who is in the class: the platform's list, its times, and whose each submission is."""
