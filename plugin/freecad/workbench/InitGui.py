"""FreeCAD runs this at its start, in a scope where functions would not see the file's own names."""

import hullcheck_wb_commands

hullcheck_wb_commands.register()
