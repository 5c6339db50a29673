"""What keeps the bot running: the leader, periodic tasks, the job runner, backups, health and logs."""
