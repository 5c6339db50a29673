"""What the technician needs: backups, a check of the installation, and a way back in."""
