"""How several made-up sites write their exports. All of it is synthetic."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Site:
    headings: dict[str, str]
    codes: dict[str, str]
    machine: str
    parts: list[str]
    """Each part's names, parted by commas."""
    wording: dict[str, str]
    """For each kind of job, its sentences, parted by bars."""
    per_day: float = 1
    """The usual gain of the meter."""
    dates: str = "%d/%m/%Y"
    separator: str = ";"


def _headings(roles: str, headings: str) -> dict[str, str]:
    return dict(zip(roles.split(), headings.split(", "), strict=True))


SITES = {
    "dairy": Site(
        _headings("order date machine type text cost", "Job, Finished, Asset, Class, Notes, Cost"),
        {"failure": "CM", "planned": "PM"},
        "FILL-{:02}",
        [
            "check valve, chk valve",
            "control valve",
            "wear strip, wear strips",
            "motor bearing, motor brg",
            "motor",
            "homogeniser piston, piston",
            "grease pump",
        ],
        {
            "failure": "{} knackered, swapped | {} gave up - put in a spare | c/o failed {} | "
            "line stopped, {} seized, replaced | new {} after breakdown",
            "planned": "change {} per plan | {} time expired, renewed | R&R {} (PM)",
            "inspection": "check {} | {} looked at, no replacement needed | test {}, fine",
            "minor": "replace bolt on {} | {} cleaned and refitted | re-align {}",
            "service": "monthly lube round | change oil and filters",
            "other": "light flickers | floor drain smells | new operator training | replace sign",
        },
        dates="%Y-%m-%d",
        separator=",",
    ),
    "presses": Site(
        _headings(
            "order machine type text date meter cost downtime",
            "Auftrag, Equipment, Auftragsart, Kurztext, Datum, Betriebsstunden, Istkosten, "
            "Ausfallzeit",
        ),
        {"failure": "PM01", "planned": "PM02"},
        "PR-{:02}",
        [
            "Hydraulikpumpe, Hydr. Pumpe",
            "Kühlwasserpumpe",
            "Keilriemen, Riemen",
            "Rückschlagventil, Rueckschlagventil",
            "Lager",
            "Kupplung, Kupplungen",
        ],
        {
            "failure": "{} defekt, getauscht | {} nach Ausfall erneuert | {}schaden, ersetzt | "
            "Störung: {} ausgewechselt",
            "planned": "{}wechsel nach Plan | Planmäßiger Austausch der {} | {} vorsorglich neu",
            "inspection": "{} geprüft, i.O. | Sichtkontrolle {}",
            "minor": "Schrauben an {} nachgezogen | {} gereinigt | Halter der {} ersetzt",
            "service": "Ölwechsel | Wartung 500 Std",
            "other": "Tür klemmt | Schild fehlt | Lampe flackert",
        },
        per_day=14,
        dates="%d.%m.%Y",
    ),
    "trams": Site(
        _headings(
            "order date machine meter type text cost downtime",
            "N° OT, Date de fin, Véhicule, Compteur km, Type, Libellé, Coût, Heures d'arrêt",
        ),
        {"failure": "Curatif", "planned": "Préventif"},
        "RAME {}",
        [
            "pompe à eau",
            "pompe à huile",
            "plaque d'usure, plaques d'usure",
            "courroie de transmission, courroie",
            "vérin de porte, vérins de porte",
            "essuie-glace",
        ],
        {
            "failure": "{} HS, remplacé | Changement {} suite à casse | Panne sur {} : échange "
            "standard | {} a rendu l'âme, pose d'une pièce neuve",
            "planned": "Remplacement systématique de la {} | {} changée selon gamme",
            "inspection": "Contrôle {} : RAS | Vérifier l'état du {}",
            "minor": "Resserrage fixation de {} | Nettoyage {} | {} à régler",
            "service": "Vidange et graissage | Entretien courant",
            "other": "Siège déchiré | Graffiti | Bruit en cabine",
        },
        per_day=180,
    ),
    "cane": Site(
        _headings(
            "order machine date meter type text cost",
            "OS, Equipamento, Data, Horímetro, Tipo, Descrição, Custo",
        ),
        {"failure": "Corretiva", "planned": "Preventiva"},
        "COL-{:03}",
        [
            "facão picador, facões picadores",
            "rolamento, rolamentos, rolam.",
            "válvula de controle",
            "bomba hidráulica, bomba hidr.",
            "correia do elevador, correia",
            "pistão, pistões",
        ],
        {
            "failure": "Troca de {} por quebra | {} queimou, substituído | Falha no {}, trocado",
            "planned": "Troca preventiva do {} | Substituir {} conforme plano",
            "inspection": "Verificar {} | Inspeção no {}, sem anomalias",
            "minor": "Reaperto do suporte do {} | Limpeza do {} | Lubrificar {}",
            "service": "Revisão periódica | Troca de óleo",
            "other": "Banco rasgado | Porta não fecha | Pintura",
        },
        per_day=12,
    ),
    "looms": Site(
        _headings(
            "order date machine type text cost downtime",
            "Ordine, Data, Macchina, Tipo, Descrizione, Costo, Ore di fermo",
        ),
        {"failure": "Guasto", "planned": "Programmata"},
        "TEL{:02}",
        [
            "cinghia dentata, cinghie dentate, cinghia",
            "cuscinetto, cuscinetti",
            "pompa dell'olio, pompa olio",
            "scheda di controllo",
            "frizione",
            "motore",
            "spazzole motore",
        ],
        {
            "failure": "Sostituito {} per rottura | {} in avaria, cambiata | Guasto alla {}: "
            "montato ricambio",
            "planned": "Sostituzione programmata {} | Cambio {} a scadenza",
            "inspection": "Controllo {}, tutto regolare | Verifica usura {}",
            "minor": "Serraggio viti {} | Pulizia {} | Registrata {}",
            "service": "Ingrassaggio generale | Tagliando",
            "other": "Carter rumoroso | Manca etichetta",
        },
    ),
    "packing": Site(
        _headings(
            "order date machine type text cost",
            "Orden, Fecha, Equipo, Clase de orden, Texto breve, Costo real",
        ),
        {"failure": "ZM01", "planned": "ZM02"},
        "ENV-{}",
        [
            "caja de cambios",
            "cuchilla de corte, cuchillas",
            "rodamiento, rodamientos, rodam.",
            "resistencia de sellado, resistencia",
            "cadena",
            "tensor de cadena",
        ],
        {
            "failure": "Se cambia {} dañada | Rotura de {}, se instala una nueva | "
            "Reemplazo urgente de {} tras falla | {} reventó y se repuso",
            "planned": "Cambio de {} según pauta preventiva | Recambio programado {}",
            "inspection": "Chequeo de {} | Se revisa {}, no requiere cambio",
            "minor": "Cambio de perno en {} | Se limpia {} | Lubricación de {}",
            "service": "Mantención mensual | Cambio de aceite y filtros",
            "other": "Luminaria apagada | Cambio de formato | Protección suelta",
        },
    ),
    "ferries": Site(
        _headings(
            "order machine date meter type text cost downtime",
            "Job No., Engine, Date Done, Running Hrs, Job Class, Work Report, Job Cost, Hrs Off",
        ),
        {"failure": "UNP", "planned": "PMS"},
        "AE {}",
        [
            "sea water pump, s.w. pump, SW pp",
            "charge air cooler, air cooler",
            "relief valve, relief v/v",
            "turning gear motor",
            "fuel injection nozzle, nozzles",
            "test cock",
        ],
        {
            "failure": "{} found defective during watch and exchanged for overhauled spare | "
            "Alarm at sea. {} shot, renewed by 2nd engineer | Dismantled {}, beyond repair, new "
            "one mounted | {} conked out so we threw in a replacement",
            "planned": "{} renewed i.a.w. maker's instructions | Carried out 4000 hrly exchange "
            "of {} | Running hours reached: {} taken out and spare put in",
            "inspection": "Opened up {} for survey, found in order | Function test of {} | "
            "{} sighted, nothing abnormal",
            "minor": "{} joint renewed | Descaled {} | Lagging refitted around {}",
            "service": "Weekly routines as per PMS | L.O. changed, sample landed",
            "other": "Bilge cleaned | Floor plate secured | Received stores",
        },
        per_day=15,
        dates="%d-%b-%Y",
        separator=",",
    ),
    "sawmill": Site(
        _headings(
            "order date machine type text cost",
            "Meldung, Erledigt am, Anlage, Art, Tätigkeit, Kosten EUR",
        ),
        {"failure": "STÖ", "planned": "VI"},
        "Säge {}",
        [
            "Sägeblatt, Sägeblätter",
            "Vorschubkette, Vorschub-Kette, Kette",
            "Spannrolle, Spannrollen",
            "Frequenzumrichter, FU",
            "Wechselrichter",
            "Führungsschiene, Führungssch.",
        ],
        {
            "failure": "{} hinüber, gegen Neuteil getauscht | Anlage stand, {} hat aufgegeben und "
            "wurde ersetzt | Nach Crash {} neu eingebaut | Defekte {} raus, neue rein",
            "planned": "{} im Rahmen der Revision erneuert | Standzeit erreicht - {} gewechselt | "
            "Intervalltausch {}",
            "inspection": "{} angeschaut, noch brauchbar | Zustand {} beurteilt",
            "minor": "{} von Harz befreit | Abdeckung {} erneuert | {} neu eingestellt",
            "service": "Abschmierrunde | Wochenwartung erledigt",
            "other": "Späne entfernt | Absaugung zieht schlecht | Einweisung neuer Mitarbeiter",
        },
        dates="%d.%m.%y",
    ),
    "quarry": Site(
        _headings(
            "order date machine meter type text cost",
            "Folio, Fecha término, Equipo, Horómetro, Tipo OT, Detalle, Monto",
        ),
        {"failure": "MC", "planned": "MP"},
        "CH-{:02}",
        [
            "malla de harneo, mallas",
            "polín de carga, polines de carga",
            "polín de retorno, polín ret.",
            "placa de desgaste, placas desgaste",
            "reductor, motorreductor",
            "raspador primario, raspador",
        ],
        {
            "failure": "Operador informa {} fundido; se procede a bajar y subir otro | "
            "Detención no planificada x {} colapsado, queda operativo con repuesto de bodega | "
            "Se saca {} malo y se monta reparado",
            "planned": "Aprovechando la parada mayor se normaliza {} por uno nuevo | "
            "Cumple horas {}: retiro e instalación",
            "inspection": "Ruta predictiva {} | Se mira {}, aguanta",
            "minor": "Se despeja material pegado en {} | Cambio de chaveta {} | Centrado de {}",
            "service": "Pauta 250 | Aseo industrial y engrase",
            "other": "Falta baranda | Charla de seguridad | Se instala letrero",
        },
        per_day=18,
        dates="%d-%m-%Y",
    ),
    "laundry": Site(
        _headings(
            "order date machine type text cost downtime",
            "BT, Clôturé le, Équipement, Nature, Compte rendu, Montant, Durée d'arrêt",
        ),
        {"failure": "DEP", "planned": "PREV"},
        "LAV{}",
        [
            "électrovanne de vidange, EV vidange",
            "électrovanne vapeur, EV vapeur",
            "joint de hublot, joints hublot",
            "amortisseur, amortisseurs, amorto",
            "carte de commande, carte",
            "roulement arrière, rlt arrière",
        ],
        {
            "failure": "Appel prod : {} fichu, on en a remis un du magasin | "
            "{} cramée -> rempl. ce matin, essais concluants | Dépose/repose {} neuf après blocage",
            "planned": "Profité de l'arrêt d'été pour refaire {} à neuf | {} : échange à échéance",
            "inspection": "Coup d'oeil {}, tient encore | Relevé température {}",
            "minor": "Détartrage {} | Changé le collier sur {} | {} recalé",
            "service": "Tournée hebdo | Vidange réducteur",
            "other": "Linge coincé | Formation opératrice | Voyant grillé",
        },
    ),
}
