package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;

/** The standard's projections, by their codes. */
final class Projections {
    private Projections() {}

    /** Returns the projection that the parameters are for. NCP alone depends on the reference point's latitude. */
    static Projection of(Parameters pv, double latitude) {
        return switch (pv.code()) {
            case "AZP" -> Perspective.tilted(pv);
            case "SZP" -> Perspective.slanted(pv);
            case "SIN" -> new Perspective.Orthographic(pv.get(1, 0), pv.get(2, 0));
            case "NCP" -> {
                pv.require(latitude != 0, "a reference point off the equator");
                yield new Perspective.Orthographic(0, 1 / Degrees.tan(latitude));
            }
            case "TAN", "TPV" -> Zenithal.GNOMONIC;
            case "STG" -> Zenithal.stereographic();
            case "ARC" -> Zenithal.equidistant();
            case "ZPN" -> Zenithal.polynomial(pv);
            case "ZEA" -> Zenithal.equalArea();
            case "AIR" -> Zenithal.airy(pv);
            case "CYP" -> Cylindrical.perspective(pv);
            case "CEA" -> Cylindrical.equalArea(pv);
            case "CAR" -> Cylindrical.plateCarree();
            case "MER" -> Cylindrical.mercator();
            case "SFL", "GLS" -> PseudoCylindrical.SANSON_FLAMSTEED;
            case "PAR" -> PseudoCylindrical.PARABOLIC;
            case "MOL" -> PseudoCylindrical.MOLLWEIDE;
            case "AIT" -> PseudoCylindrical.HAMMER_AITOFF;
            case "COP" -> Conic.perspective(pv);
            case "COE" -> Conic.equalArea(pv);
            case "COD" -> Conic.equidistant(pv);
            case "COO" -> Conic.orthomorphic(pv);
            case "BON" -> Polyconic.bonne(pv);
            case "PCO" -> new Polyconic.Hassler();
            case "TSC" -> QuadCube.TANGENTIAL;
            case "CSC" -> QuadCube.COBE;
            case "QSC" -> QuadCube.EQUAL_AREA;
            case "HPX" -> Healpix.of(pv);
            case "XPH" -> new Healpix.Butterfly();
            default -> throw new FitsException("the projection " + pv.code() + " is not supported");
        };
    }
}
