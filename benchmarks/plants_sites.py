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
}
