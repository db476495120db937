"""watershed.py FOLDER SUBBASINS HRUS YEARS: writes a made-up SWAT model and its output, laid out as ArcSWAT 2012 does.

HRUS is the number in each subbasin. The weather and the crop rotations last 4 * YEARS, and the daily output YEARS.
"""

import random
import sys
from pathlib import Path

REMARK = "a made-up parameter, with a remark of the usual length"
REACH_TITLES = ["FLOW_INcms", "FLOW_OUTcms", *(f"LOAD_{number}kg" for number in range(45))]

# A line's label; `#` marks an integer, `-` a heading, and `=` a value that the caller gives.
CIO = """- - - - - - =FIGFILE =NBYR =IYR =IDAF =IDAL - #IGEN =PCPSIM =IDT #IDIST REXP =NRGAGE =NRTOT =NRGFIL =TMPSIM
=NTGAGE =NTTOT =NTGFIL =SLRSIM #NSTOT =RHSIM #NHTOT =WINDSIM #NWTOT =FCSTYR #FCSTDAY #FCSTCYCLES - =RFILE =NONE =NONE -
=TFILE =NONE =NONE =NONE =NONE =NONE =NONE - =BSNFILE - =PLANTDB =NONE =NONE =NONE =NONE - #ISPROJ #ICLB =NONE - =IPRINT
=NYSKIP #ILOG #IPRP - #IPHR"""
BSN = """- - - SFTMP SMTMP SMFMX SMFMN TIMP SNOCOVMX SNO50COV #IPET =NONE ESCO EPCO EVLAI FFCB - #IEVENT #ICRK SURLAG
ADJ_PKR PRF SPCON SPEXP - RCN CMN N_UPDIS P_UPDIS NPERCO PPERCO PHOSKD PSP RSDCO - PERCOP - #ISUBWQ - WDPQ WGPQ WDLPQ
WGLPQ WDPS WGPS WDLPS WGLPS BACTKDQ THBACT WOF_P WOF_LP WDPF WGPF WDLPF WGLPF #ISED_DET - #IRTE MSK_CO1 MSK_CO2 MSK_X
#IDEG #IWQ =NONE TRNSRCH EVRCH"""
SUB = """- SUB_KM - - LATITUDE ELEV #IRGAGE #ITGAGE #ISGAGE #IHGAGE #IWGAGE =WGNFILE #FCST_REG - - =ROW - =ROW - =ROW
PLAPS TLAPS SNO_SUB - CH_L1 CH_S1 CH_W1 CH_K1 CH_N1 - =NONE - =NONE - CO2 - =ROW - =ROW - =ROW - =ROW - =ROW - =ROW -
=ROW - =ROW - =HRUTOT - - - - - - - -"""
RTE = "- CHW2 CHD CH_S2 CH_L2 CH_N2 CH_K2 CH_COV1 CH_COV2 CH_WDR ALPHA_BNK ICANAL CH_ONCO CH_OPCO CH_SIDE #CH_EQN"
HRU = """=TITLE HRU_FR SLSUBBSN HRU_SLP OV_N LAT_TTIME LAT_SED SLSOIL CANMX ESCO EPCO RSDIN ERORGN ERORGP POT_FR FLD_FR
RIP_FR - POT_TILE POT_VOLX POT_VOL POT_NSED POT_NO3L DEP_IMP - - - EVPOT DIS_STREAM CF CFH CFDEC SED_CON SURLAG R2ADJ"""
GW = """=TITLE SHALLST DEEPST GW_DELAY ALPHA_BF GWQMN GW_REVAP REVAPMN RCHRG_DP GWHT GW_SPYLD SHALLST_N GWSOLP HLIFE_NGW
LAT_ORGN LAT_ORGP ALPHA_BF_D"""
MGT = """=TITLE #NMGT - #IGRO #PLANT_ID LAI_INIT BIO_INIT PHU_PLT - BIOMIX CN2 USLE_P BIO_MIN FILTERW - #IURBAN #URBLU -
#IRRSC #IRRNO FLOWMIN DIVMAX FLOWFR - DDRAIN TDRAIN GDRAIN - #NROT -"""
PLAIN = "- " + "VALUE " * 14

chance = random.Random(7)


def settings(layout, **given):
    """A given integer is labelled, and a given string is the whole line."""
    lines = []
    for label in layout.split():
        name = label.lstrip("#=")
        value = given.get(name, "") if label[0] == "=" else chance.randrange(3) if label[0] == "#" else chance.random()
        if label == "-":
            lines.append("A heading")
        elif isinstance(value, str):
            lines.append(value)
        else:
            lines.append(f"{value:{'16d' if isinstance(value, int) else '16.4f'}}    | {name} : {REMARK}")
    return lines


def operations(years):
    for _ in range(years):
        for month in range(3, 10):
            amounts = f"{chance.uniform(0, 2000):13.5f}" + "   0.00     0.00000 0.00   0.00" * (month % 2)
            yield f"{month:3}{chance.randint(1, 28):3}{'':9}{month - 2:3}{chance.randint(1, 99):5}{'':7}{amounts}"
        yield f"{17:18}"


def soil(title):
    yield from (title, " Soil Name: MADEUP", " Soil Hydrologic Group: B", " Maximum rooting depth(m) : 1500.00")
    yield from (" Porosity without anions: 0.500", " Crack volume: 0.500", " Texture 1                : L-CL-C")
    for row in range(14):
        yield f" Property {row:<16}:" + "".join(f"{chance.uniform(0, 99):12.2f}" for _ in range(3))


def days(years):
    return ((year, day) for year in range(2000, 2000 + years) for day in range(1, 366 + (year % 4 == 0)))


def weather(years, columns):
    yield from ("Station  made up", "Lati", "Long", "Elev")
    for year, day in days(years):
        values = (-99 if chance.random() < 0.02 else chance.uniform(0, 40) for _ in range(columns))
        yield f"{year}{day:03}" + "".join(f"{value:05.1f}" for value in values)


def reach_output(years, reaches):
    yield from ("1", "    SWAT, made up", *[""] * 6)
    yield "       RCH      GIS   MON     AREAkm2" + "".join(f"{title:>12}" for title in REACH_TITLES)
    figures = [f"  0.{chance.randint(1000, 9999)}E{chance.randint(-3, 5):+03}" for _ in range(5000)]
    for _, day in days(years):
        for reach in range(1, reaches + 1):
            yield f"REACH {reach:4}{0:9}{day:6}" + "".join(chance.choices(figures, k=len(REACH_TITLES) + 1))


def hru_files(name, years):
    title = f" Watershed HRU:{int(name)} Luse:{chance.choice(['AGRL', 'FRSD', 'PAST'])} Soil: MADEUP Slope: 0-9999"
    yield f"{name}.hru", settings(HRU, TITLE=title)
    yield f"{name}.mgt", [*settings(MGT, TITLE=title), *operations(4 * years)]
    yield f"{name}.sol", soil(title)
    yield f"{name}.chm", settings(PLAIN)
    yield f"{name}.gw", settings(GW, TITLE=title)
    yield f"{name}.sep", settings(PLAIN)


def subbasin_files(number, hrus, years):
    name = f"{number:05}0000"
    units = [f"{number:05}{unit:04}" for unit in range(1, hrus + 1)]
    index = [f"{n}.hru{n}.mgt{n}.sol{n}.chm {n}.gw{'':13}{n}.sep" for n in units]
    yield f"{name}.sub", settings(SUB, WGNFILE=f"{name}.wgn", ROW="   0.000" * 6, HRUTOT=hrus) + index
    yield f"{name}.rte", settings(RTE)
    yield f"{name}.swq", settings(PLAIN)
    yield f"{name}.wgn", settings(PLAIN)
    for unit in units:
        yield from hru_files(unit, years)


def routing(subbasins):
    for number in range(1, subbasins + 1):
        yield from (f"subbasin  {1:6}{number:6}{number:6}      Subbasin: {number}", f"{'':10}{number:05}0000.sub")
    for number in range(1, subbasins + 1):
        yield f"route     {2:6}{subbasins + number:6}{number:6}{number:6}"
        yield f"{'':10}{number:05}0000.rte{number:05}0000.swq"
    yield f"finish    {0:6}"


def files(subbasins, hrus, years):
    names = {"FIGFILE": "fig.fig", "RFILE": "pcp1.pcp", "TFILE": "tmp1.tmp", "BSNFILE": "basins.bsn"}
    ones = dict.fromkeys(["IDAF", "PCPSIM", "NRGAGE", "TMPSIM", "NTGAGE", "IPRINT"], 1)
    gauges = dict.fromkeys(["NRTOT", "NRGFIL", "NTTOT", "NTGFIL"], subbasins)
    others = {"NBYR": years, "IYR": 2000, "IDAL": 365, "IDT": 0, "SLRSIM": 2, "RHSIM": 2, "WINDSIM": 2, "FCSTYR": 0}
    yield "file.cio", settings(CIO, **names, **ones, **gauges, **others, NYSKIP=0, PLANTDB="plant.dat")
    yield "fig.fig", routing(subbasins)
    yield "basins.bsn", settings(BSN)
    yield "plant.dat", settings(PLAIN)
    yield "pcp1.pcp", weather(4 * years, subbasins)
    yield "tmp1.tmp", weather(4 * years, 2 * subbasins)
    yield "output.rch", reach_output(years, subbasins)
    yield "output.std", settings(PLAIN * (1 + 100 * years))
    for number in range(1, subbasins + 1):
        yield from subbasin_files(number, hrus, years)


def write(folder, subbasins, hrus, years):
    folder.mkdir()
    for name, lines in files(subbasins, hrus, years):
        (folder / name).write_bytes("".join(line + "\r\n" for line in lines).encode())


if __name__ == "__main__":
    write(Path(sys.argv[1]), *map(int, sys.argv[2:]))
