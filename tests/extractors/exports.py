"""Shapes in the forms that exporters write, made with Open CASCADE. Lengths are in millimetres."""

import math

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeSphere
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.IGESCAFControl import IGESCAFControl_Writer
from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from sample_models.shapes import box, extruded
from sample_models.step_writer import shape_of, write_document


def block(x, y, z):
    return BRepPrimAPI_MakeBox(gp_Pnt(x[0], y[0], z[0]), gp_Pnt(x[1], y[1], z[1])).Shape()


def holed_plate():
    """2000 by 1000 by 10, with a round hole of 400."""
    hole = extruded(((800, 500, 1.0), (1200, 500, 1.0)), "z", -5, 15)
    return shape_of(box((0, 2000), (0, 1000), (0, 10)).cut_by(hole))


HOLED_PLATE_M3 = (2 - math.pi * 0.2**2) * 0.01


def flat_sheet(z, length=2000, width=1000):
    return BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), 0, length, 0, width).Face()


def dome(radius):
    return BRepPrimAPI_MakeSphere(radius, -0.3, 0.3, 0.8).Shape()


def loose_faces(shape):
    """Each with edges of its own."""
    explorer, faces = TopExp_Explorer(shape, TopAbs_ShapeEnum.TopAbs_FACE), []
    while explorer.More():
        faces.append(BRepBuilderAPI_Copy(explorer.Current()).Shape())
        explorer.Next()
    return faces


def compound(shapes):
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def document_of(shapes):
    """A product for each name."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    for name, shape in shapes.items():
        TDataStd_Name.Set_s(tool.AddShape(shape, False), TCollection_ExtendedString(name, True))
    return document


def step_of(path, shapes, **options):
    write_document(document_of(shapes), path, **options)
    return path


def iges_of(path, shapes, unit="MM", as_solids=False):
    IGESControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.iges.unit", unit)
    Interface_Static.SetIVal_s("write.iges.brep.mode", int(as_solids))
    assert IGESCAFControl_Writer().Perform(document_of(shapes), str(path))
    return path


def append(path, entities):
    text = path.read_text()
    end = text.rindex("ENDSEC")
    path.write_text(text[:end] + entities + "\n" + text[end:])


def step_text(items, entities, prefix=".MILLI."):
    """One product, #5, whose shape #14 holds the items. #11 is its context and #13 a placement at the origin."""
    return (
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n#1=APPLICATION_CONTEXT('');"
        "#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT('Top','Top','',(#2));#4=PRODUCT_DEFINITION_FORMATION('','',#3);"
        "#5=PRODUCT_DEFINITION('','',#4,#6);#6=PRODUCT_DEFINITION_CONTEXT('',#1,'');"
        f"#7=PRODUCT_DEFINITION_SHAPE('','',#5);#8=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.));"
        "#9=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));"
        "#11=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#8,#9))REPRESENTATION_CONTEXT('',''));"
        "#12=CARTESIAN_POINT('',(0.,0.,0.));#13=AXIS2_PLACEMENT_3D('',#12,$,$);"
        f"#14=SHAPE_REPRESENTATION('',({items}),#11);#15=SHAPE_DEFINITION_REPRESENTATION(#7,#14);\n"
        f"{entities}\nENDSEC;END-ISO-10303-21;"
    )


_REFERENCE = (
    "@01=PRODUCT('','','',(#2));@02=PRODUCT_DEFINITION_FORMATION('','',@01);"
    "@03=PRODUCT_DEFINITION('','',@02,#6);@04=PRODUCT_DEFINITION_SHAPE('','',@03);"
    "@05=SHAPE_REPRESENTATION('',(#13),#11);@06=SHAPE_DEFINITION_REPRESENTATION(@04,@05);"
    "@07=DOCUMENT_TYPE('');@08=DOCUMENT_FILE('{name}','','',@07,'',$);@09=APPLIED_DOCUMENT_REFERENCE(@08,'',(@03));"
    "@10=PROPERTY_DEFINITION('external definition','',@08);@11=PROPERTY_DEFINITION_REPRESENTATION(@10,@05);"
    "@12=CARTESIAN_POINT('',(0.,0.,{z}.));@13=AXIS2_PLACEMENT_3D('',@12,$,$);"
    "@14=ITEM_DEFINED_TRANSFORMATION('','',#13,@13);@15=(REPRESENTATION_RELATIONSHIP('','',@05,#14)"
    "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(@14)SHAPE_REPRESENTATION_RELATIONSHIP());"
    "@16=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#5,@03,$);@17=PRODUCT_DEFINITION_SHAPE('','',@16);"
    "@18=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(@15,@17);\n"
)


def referring_step(path, references):
    """An assembly of other files: each name with the height at which it is placed."""
    entities = [
        _REFERENCE.replace("@", f"#{count}").format(name=name, z=z)
        for count, (name, z) in enumerate(references, start=1)
    ]
    axes = ["#13", *(f"#{count + 1}13" for count in range(len(references)))]
    path.write_text(step_text(",".join(axes), "".join(entities)))
    return path
