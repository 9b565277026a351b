"""The words of headings, folded, by what they speak of. Each idea has a line for each language:
English, Spanish, Portuguese, French, German and Italian. A word has one idea, and stands once."""

from pmxl.cells.words import word_set
from pmxl.tables.headings import UNITS

# One day or month is a place in the calendar. Several are an age.
_CALENDAR = word_set(
    "hour, day, week, month, year, quarter, weekday, minute, second, yr, wk, d",
    "hora, dia, semana, mes, ano",
    "",
    "heure, jour, semaine, annee",
    "stunde, woche, monat, jahr, uhrzeit",
    "ora, giorno, mese, anno",
)

IDEAS = {
    # What a row is about.
    "part": word_set(
        "component, comp, part, spare, item, subsystem, assembly, subassembly, lru",
        "componente, pieza, repuesto, recambio, elemento, refaccion, parte, subsistema",
        "peca, sobressalente",
        "composant, piece, organe",
        "komponente, bauteil, teil, ersatzteil, baugruppe",
        "ricambio, pezzo, componenti",
    ),
    "machine": word_set(
        "equipment, equip, eqpt, eqp, eq, asset, machine, engine, motor, vehicle, unit, tag, "
        "serial, device, truck, bus, car, aircraft, tail, turbine, pump, compressor, "
        "generator, locomotive, vin, floc, computer, trailer, crane, excavator, loader, plate",
        "equipo, activo, maquina, maquinaria, vehiculo, unidad, camion, bomba, placa",
        "equipamento, ativo, veiculo, frota, caminhao",
        "equipement, actif, moteur, vehicule, engin, materiel, immatriculation, pompe, parc",
        "anlage, maschine, gerat, geraet, fahrzeug, aggregat, pumpe, kennzeichen",
        "macchina, macchinario, impianto, apparecchiatura, attrezzatura, veicolo, matricola, targa",
    ),
    "system": word_set("system", "sistema", "", "systeme", "", ""),
    "site": word_set(
        "site, plant, ship, vessel", "planta, buque", "usina, navio", "usine, navire",
        "werk, schiff", "stabilimento, sito, nave",
    ),
    "position": word_set(
        "position, pos, cylinder, cyl, side, axle, slot", "posicion, cilindro, lado", "posicao",
        "cylindre", "zylinder, einbauort", "posizione, lato",
    ),
    "location": word_set(
        "location, loc, functional, line", "ubicacion, tecnica, linea", "local, localizacao, linha",
        "emplacement, ligne", "standort, platz, linie", "ubicazione",
    ),
    "order": word_set(
        "order, wo, workorder, notification, notif, ticket, request",
        "orden, ot, aviso", "ordem, os", "ordre, avis, bon", "auftrag, meldung",
        "ordine, avviso, odl",
    ),
    # What happened.
    "event": word_set(
        "event, reason, outcome, result, cause, observed, death, dead, died",
        "evento, motivo, resultado, causa, razon", "ocorrencia, razao",
        "evenement, motif, raison, resultat", "ereignis, grund, ursache, ergebnis",
        "esito, causale",
    ),
    "state": word_set(
        "status, state, stat, condition", "estado, estatus, condicion", "situacao",
        "statut, etat", "zustand", "stato",
    ),
    "type": word_set(
        "type, kind, class, category, cat, classification", "tipo, clase, categoria",
        "classe, natureza", "nature, categorie", "art, typ, kategorie", "tipologia",
    ),
    "work": word_set(
        "maintenance, maint, work, job, activity, action, task, intervention",
        "mantenimiento, mantencion, mtto, mant, trabajo, actividad, intervencion, accion",
        "manutencao, servico, trabalho, atividade, intervencao",
        "entretien, travail, travaux", "wartung, instandhaltung, massnahme, tatigkeit",
        "manutenzione, intervento, lavoro, attivita",
    ),
    "failure": word_set(
        "failure, fail, failed, fault, breakdown, broken, malfunction, malfunct, corrective, "
        "unplanned, unscheduled, emergency, uncensored",
        "fallo, falla, averia, correctivo, rotura", "falha, falhou, avaria, quebra, corretiva",
        "panne, defaillance, correctif", "ausfall, ausfalle, ausgefallen, storung, stoerung, "
        "schaden, defekt", "guasto, guasti, rottura, correttiva",
    ),
    "censored": word_set(
        "censored, censor, censoring, cens, suspended, suspension, survived, survivor, alive",
        "censurado, censura, suspendido", "suspenso, suspensao", "censure, suspendu",
        "zensiert, zensur, zensierung", "censurato, sospeso",
    ),
    "preventive": word_set(
        "preventive, preventative, pm", "preventivo, preventiva", "", "preventif",
        "vorbeugend, praventiv", "",
    ),
    "flag": word_set("flag, indicator, ind, is, was, has, not, non, yes, y", "indicador"),
    "mode": word_set("mode, mechanism", "modo, mecanismo", "", "", "modus, bild", "modalita"),
    # When.
    "date": word_set(
        "date, dt, datetime, timestamp, when", "fecha", "data", "", "datum, zeitpunkt, termin", ""
    ),
    "time": word_set("time", "tiempo", "tempo", "temps", "zeit", ""),
    "duration": word_set(
        "duration, dur, elapsed", "duracion", "duracao", "duree", "dauer", "durata"
    ),
    "calendar": _CALENDAR,
    "unit": (frozenset(UNITS) - _CALENDAR) | word_set(
        "distance, mileage, usage", "distancia, kilometraje", "quilometragem", "kilometrage",
        "laufleistung", "chilometraggio, percorrenza",
    ),
    "age": word_set(
        "age, life, lifetime, lifespan, survival, ttf, tbf, tsn, tsi, tso", "edad, vida, tef",
        "idade", "vie", "alter, leben, lebensdauer, standzeit", "eta, vita",
    ),
    "operating": word_set(
        "operating, operation, operational, operated, op, running, run, runtime, uptime, service, "
        "use, used, useful, flight, working, worked",
        "funcionamiento, operacion, servicio, marcha, uso, util, trabajadas",
        "funcionamento, operacao, trabalhadas", "fonctionnement, marche, utilisation",
        "betrieb, lauf, einsatz, nutzung", "funzionamento, esercizio, servizio, utilizzo",
    ),
    "since": word_set(
        "since, between, before", "entre", "", "depuis, avant", "seit, zwischen", "tra"
    ),
    "meter": word_set(
        "meter, hourmeter, odometer, odo, counter, reading, smu, smr, cumulative, cum, accumulated",
        "horometro, contador, cuentahoras, lectura, odometro, acumulado, acumuladas",
        "horimetro, hodometro, leitura", "compteur, horametre, releve, cumul, cumulees",
        "zahler, zaehler, stand, kumuliert", "contatore, contaore, contachilometri, lettura",
    ),
    "start": word_set(
        "start, started, begin, beginning, from", "inicio, comienzo, desde", "", "debut",
        "beginn, anfang, von", "inizio",
    ),
    "end": word_set(
        "end, ended, finish, finished, stop, final, completed, completion, complete, closed, "
        "close, done, exit", "fin, hasta, cierre, termino",
        "fim, conclusao, concluido, encerramento, fechamento",
        "cloture", "ende, abschluss, erledigt, fertig", "fine, finale, chiusura, chiuso",
    ),
    "fitted": word_set(
        "install, installed, installation, fitted, fitting, mounted, commissioned, commissioning",
        "instalacion, montaje, instalado", "instalacao, montagem", "pose, montage, mise",
        "einbau, eingebaut, inbetriebnahme", "installazione, montaggio",
    ),
    "removed": word_set(
        "removal, removed, replaced, replacement, retired", "desmontaje, retiro, cambio, reemplazo",
        "remocao, desmontagem, troca, retirada", "depose, demontage, remplacement",
        "ausbau, ausgebaut, wechsel, austausch", "smontaggio, rimozione, sostituzione",
    ),
    "actual": word_set(
        "actual, act, performed", "real, ejecucion", "execucao", "reel, reelle", "ist", "effettiva"
    ),
    "reported": word_set(
        "report, reported, created, creation, raised, opened, open, logged",
        "reporte, creacion, creado, apertura, solicitud", "abertura, criacao, criado",
        "demande, cree", "erfassung, angelegt, erstellt", "segnalazione, richiesta, creato",
    ),
    "planned": word_set(
        "planned, plan, scheduled, sched, target, targ, due, next, basic, bas, estimated, est, "
        "expected, required, remaining, predicted",
        "programado, programada, planificado, prevista, proximo, proxima, estimado, "
        "extrema, extremo",
        "planejada, previsto", "prevue, prevu, planifie, prochaine", "geplant, soll, eck, nachste",
        "programmata, scadenza, prossima",
    ),
    "last": word_set(
        "last, previous, prev, prior", "ultima, ultimo, anterior", "", "dernier, derniere",
        "letzte, letzter", "precedente",
    ),
    "sound": word_set(
        "sound, good, ok, inspected, inspection, seen", "inspeccion", "inspecao", "controle",
        "inspektion, prufung", "ispezione",
    ),
    "low": word_set("low, lower, left, lo", "inferior", "", "inferieure", "untere", "inferiore"),
    "high": word_set("high, upper, right, hi", "superior", "", "superieure", "obere", "superiore"),
    "bound": word_set("bound, limit, interval, endpoint", "limite", "", "borne", "grenze", ""),
    "entry": word_set(
        "entry, enter, truncation, truncated, trunc, trun", "entrada", "", "entree", "eintritt",
        "ingresso",
    ),
    "initial": word_set("initial", "inicial", "", "initiale", "", "iniziale"),
    # How many, and which.
    "count": word_set(
        "count, quantity, qty, frequency, freq", "cantidad, frecuencia, recuento, cant",
        "quantidade, qtd, qtde, frequencia", "quantite, effectif, frequence, qte, nb",
        "anzahl, menge, haufigkeit, stuckzahl", "quantita, frequenza, conteggio",
    ),
    "several": word_set(
        "units, items, parts, pieces, cases, observations, specimens", "unidades, piezas", "pecas",
        "unites", "teile, stuck, einheiten", "pezzi",
    ),
    "number": word_set("number, no, n, nr, num, nbr", "numero, nro", "", "nombre", "nummer", ""),
    "id": word_set(
        "id, code, name, ref, identifier, key", "codigo, cod, serie", "nome", "nom, repere",
        "kennung", "codice",
    ),
    # What a plan has no use for.
    "repair": word_set(
        "repair, downtime, down, outage, stoppage, labor, labour, lab, man, ttr, mttr, response, "
        "wait, waiting, delay, lead, spent",
        "reparacion, parada, paro, inactividad, hombre", "reparo, conserto, parado",
        "reparation, arret, immobilisation", "reparatur, stillstand, arbeit",
        "riparazione, fermo",
    ),
    "text": word_set(
        "description, desc, text, comment, note, remark, summary, details, short, long",
        "descripcion, denominacion, texto, observaciones, comentario", "descricao, observacao",
        "designation, libelle, commentaire", "beschreibung, bezeichnung, kurztext, bemerkung",
        "descrizione",
    ),
    "other": word_set(
        "sold, cost, price, amount, usd, eur, priority, severity, criticality, technician, tech, "
        "operator, mechanic, crew, by, user, supervisor, shift, model, make, manufacturer, brand, "
        "vendor, supplier, temperature, temp, pressure, speed, voltage, load, stress, vibration, "
        "mean, average, avg, mtbf, mttf, rate, modified, changed, change, updated, purchase, "
        "warranty, birth, manufacture, center, centre, department, group, subset, batch, lot",
        "costo, coste, precio, prioridad, tecnico, responsable, operador, turno, modelo, marca, "
        "fabricante, proveedor, temperatura, medio, promedio, compra, grupo, modificado",
        "custo, valor, prioridade, responsavel, fornecedor, alterado",
        "cout, prix, priorite, technicien, equipe, modele, marque, fournisseur, modifie",
        "kosten, preis, prioritat, techniker, schicht, modell, hersteller, lieferant, geandert",
        "prezzo, priorita, operatore, modello, fornitore, modificato",
    ),
    "filler": word_set(
        "of, the, to, at, in, on, for, or, and, a, until, till, total, current, still, f, s",
        "de, del, la, el, en, al, o, los", "do, da, ate, em", "du, le, l, des, au, jusqu",
        "der, bis, zum, bei, am, im", "di, della, dell, dal",
    ),
}  # fmt: skip
