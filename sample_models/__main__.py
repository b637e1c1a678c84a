"""Writes the committed sample models again: python -m sample_models"""

from pathlib import Path

from sample_models.hold import build_hold
from sample_models.hold_design import FAULTY, SOUND
from sample_models.ifc_writer import write_ifc
from sample_models.ship import build_ship
from sample_models.step_writer import write_step

folder = Path(__file__).parent
for name, design in (("hold", SOUND), ("hold-faults", FAULTY)):
    items = build_hold(design).items
    write_step(items, folder / f"{name}.step")
    write_ifc(items, folder / f"{name}.ifc", geometry="mapped")
write_ifc(build_ship().items, folder / "coaster" / "coaster.ifc", geometry="mapped")
