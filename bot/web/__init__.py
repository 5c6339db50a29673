"""The board: one web page on which a supervisor sees a whole month and changes it. It calls the chat's services."""
