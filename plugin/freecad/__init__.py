"""The FreeCAD workbench, and its installer."""
