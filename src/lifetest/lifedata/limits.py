"""How much data is read; anything larger is refused before the work starts."""

FILE_BYTES = 200_000_000
UNPACKED_BYTES = 500_000_000
ROWS = 2_000_000
COLUMNS = 1000
UNITS = 1_000_000_000
