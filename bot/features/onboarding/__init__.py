"""Getting in and finding the way: invitations, roles, the menu and help."""
