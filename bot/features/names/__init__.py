"""The list of names that a supervisor keeps, and what each person's card says of their hours. No pay."""
