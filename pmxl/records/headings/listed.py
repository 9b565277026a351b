"""Whole headings that are known: the usual ones, and a profile of each other program's."""

from collections.abc import Set
from typing import NamedTuple

from pmxl.tables.headings import by_heading


class Profile(NamedTuple):
    """The headings of one program, by role. Only those that their words would not explain."""

    own: dict[str, str]
    """Nobody else writes these, so each shows that the log is this program's."""
    common: dict[str, str] | None = None
    """These mean other things elsewhere, as R's `l` and `weight` do."""
    companions: str = ""
    """The rest of its usual header."""

    def headings_for(self, header: Set[str]) -> dict[str, str]:
        """Each heading's role, if the whole header is this program's."""
        own, common = by_heading(self.own), by_heading(self.common or {})
        fits = header & own.keys() or len(header & common.keys()) > 1
        if fits or header <= {*common, *self.companions.split(", ")}:
            return own | common
        return {}


# Where a table has two headings for one role, the one that is listed first is read.
COMPONENT_HEADINGS = (
    "component, componente, component name, component type, part, part name, part type, pieza, "
    "spare part, repuesto, recambio, item, elemento, part number, part no, component id"
)
USUAL = {
    "component": COMPONENT_HEADINGS,
    "equipment": "equipment, equipo, asset, activo, machine, maquina, equipment id, equipment no, "
    "equipment number, equipment name, asset id, asset no, asset number, asset name, asset tag, "
    "machine id, machine no, engine, motor, vehicle, vehiculo, unit, unidad, unit id, unit no, "
    "tag, functional location, ubicacion tecnica, serial number, serial no, numero de serie",
    "site": "site, plant, planta, centro, ship, vessel, buque",
    "position": "position, posicion, pos, cylinder, cyl, cilindro, side, lado",
    "status": "status, estado, event, evento, reason, motivo, order type, tipo de orden, "
    "work order type, wo type, work type, job type, event type, tipo de evento, maintenance type, "
    "tipo de mantenimiento, type, tipo, failed, failure, fallo, falla, outcome, result, resultado, "
    "state, f/s, f/r, cause, causa, clase de orden, code, codigo",
    "start": "start, inicio, start meter, meter start, start hours, start hour, horas inicio, "
    "horas de inicio, start time, hora inicio, hora de inicio, from, desde, begin, comienzo, "
    "start date, fecha inicio, fecha de inicio, install date, date installed, installation date, "
    "fecha de instalacion, fecha de montaje",
    "end": "end, fin, final, end meter, meter end, end hours, end hour, horas fin, horas de fin, "
    "end time, hora fin, hora de fin, to, hasta, finish, stop, end date, fecha fin, fecha de fin, "
    "fecha final, finish date, removal date, date removed, fecha de desmontaje",
    "hours": "hours, horas, operating hours, running hours, run hours, hours run, service hours, "
    "horas de funcionamiento, horas de operacion, horas de servicio, horas de marcha, hrs, "
    "time to failure, ttf, age, edad, life, lifetime, vida, operating time, run time, runtime, "
    "tiempo de funcionamiento, time, tiempo, duration, duracion, cycles, ciclos, days, dias, "
    "km, miles, distance, distancia",
    "count": "count, quantity, qty, cantidad, number of units, no. of units, no of units, "
    "number in state, n, units, unidades, frequency, frecuencia, recuento",
    "entry": "entry, entry age, entry hours, age at entry, entrada, edad de entrada, edad inicial",
    "meter": "meter, meter reading, hour meter, hourmeter, hours meter, meter hours, horometro, "
    "contador, cuentahoras, lectura del contador, lectura contador, lectura de horometro, counter, "
    "counter reading, reading, lectura, odometer, odometro, smu, engine hours, machine hours",
    "date": "date, fecha, order date, work order date, fecha de orden, event date, failure date, "
    "completion date, date completed, completed, actual finish, fecha de cierre, datetime, "
    "date time, date/time, timestamp, fecha y hora",
    "mode": "failure mode, failure type, type of failure, fault type, tipo de falla, tipo falla, "
    "tipo de fallo, tipo de falha, tipo falha, type de panne, ausfallart, tipo di guasto",
    "order": "work order, orden de trabajo, order, orden, wo, ot, work order no, "
    "work order number, wo no, wo number, order no, order number, numero de orden",
}

PROFILES = {
    "SAP PM": Profile(
        {
            "equipment": "equnr, tplnr, functional loc, funct. location, technischer platz, "
            "techn. platz, poste technique, sede tecnica, local de instalacao, loc.instalacao",
            "site": "swerk, iwerk, werks, maintplant, planning plant, standortwerk",
            "component": "bautl, oteil, object part, objektteil",
            "status": "auart, qmart, msaus, ilart, maintactivtype, notifictn type",
            "date": "ausvn, qmdat, getri, gstri, idat2, addat, gltrp, gstrp, erdat",
            "meter": "readg, cntrr, total ctr rdg",
            "order": "aufnr, qmnum",
        }
    ),
    "Maximo": Profile(
        {
            "site": "siteid",
            "component": "itemnum",
            "order": "wonum",
        }
    ),
    "Weibull++": Profile(
        {
            "hours": "state end time, time to f or s, time failed, time to event",
            "status": "state f or s, f or s, f=failure e=end",
            "last sound": "last inspected",
        }
    ),
    "Tyre and component registers": Profile(
        {
            "start": "km on, km in, hours on, hours in, miles on, odometer on, meter on, "
            "smu on, date on, date in",
            "end": "km off, km out, hours off, hours out, miles off, odometer off, meter off, "
            "smu off, date off, date out",
        }
    ),
    "Minitab": Profile({"count": "freq"}),
    "R": Profile(
        {
            "hours": "futime, stime, survt",
            "low": "hoursl, ltime",
            "high": "hoursu, rtime, utime",
            "status": "fustat",
            "start": "tstart, time1",
            "end": "tstop, time2",
            "count": "n events",
        },
        common={
            "hours": "exit",
            "low": "l, xl",
            "high": "u, r, xr",
            "count": "weight, weights, wt",
        },
        companions="time, status, event, cens, censor, delta, enter, entry, id, group, column 1",
    ),
}
