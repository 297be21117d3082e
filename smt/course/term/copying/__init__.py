"""Which submissions are alike. This points the instructor to pairs, and changes no grade."""
