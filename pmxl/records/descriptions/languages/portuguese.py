"""The usual words of work orders in Portuguese."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

PORTUGUESE = Language(
    name="portuguese",
    noun_comes_first=True,
    endings={
        "ar": "a am ou ado ada ados adas aram ando amos",
        "ir": "i iu ido ida idos idas iram imos indo",
        "o": "a os as",
        "ao": "oes",
    },
    also_in_names="desgaste, emergencia, vibracao, alta, baixa, trabalho, mudancas, montagem",
    words={
        Meaning.IGNORE: (
            "o, os, as, um, uma, uns, umas, seu, sua, se, que, esta, estava, foi, foram, muito, "
            "ja, todo, toda, todos, todas, outro, outra, ok, bom, bom estado, estado, normal, "
            "conforme, anomalia, anomalias, geral, complet-o, urgente, realiz-ar, efetu-ar, "
            "efectu-ar, execut-ar, feit-o, fazer, solicit-ar, necessari-o, apresent-ar, "
            "desmont-ar, retir-ar, jogo, kit, conjunto, lado, trabalho, ordem, visual, velh-o, "
            "usad-o, reserva, garantia, tudo"
        ),
        Meaning.UNIT: (
            "x, un, mm, cm, m, v, kg, l, litros, h, hr, hrs, hora, horas, km, dias, meses"
        ),
        Meaning.LINK: "de, do, da, dos, das, d, a, ao",
        Meaning.PREPOSITION: (
            "em, no, na, nos, nas, por, pelo, pela, para, sobre, apos, depois, devido, durante, "
            "segundo, entre"
        ),
        Meaning.INCLUDING: "incl, inclui, incluindo, incluido, incluida, inclusive",
        Meaning.WITH: "com",
        Meaning.AND: "e, ou",
        Meaning.NOT: "nao, sem, nem, nada",
        Meaning.NOT_A_PART: (
            "maquina, equipamento, unidade, veiculo, viatura, caminhao, linha, sistema, peca, "
            "pecas, componente, componentes"
        ),
        Meaning.FLUID: "oleo, oleos, fluido, liquido, lubrificante, graxa",
        Meaning.INSPECTION: (
            "inspecion-ar, inspeccion-ar, inspec-ao, inspecc-ao, verific-ar, verificac-ao, "
            "revis-ar, revis-ao, chec-ar, checagem, conferir, conferid-o, test-ar, teste, medir, "
            "medic-ao, vistori-ar, avali-ar, analise, controle, controlo"
        ),
        Meaning.MINOR_JOB: (
            "limp-ar, limpo, limpeza, apert-ar, aperto, reapert-ar, reaperto, ajust-ar, ajuste, "
            "regul-ar, regulagem, afin-ar, afinac-ao, alinh-ar, alinhamento, tension-ar, estic-ar, "
            "calibr-ar, calibrac-ao, repar-ar, reparo, reparac-ao, consert-ar, conserto, sold-ar, "
            "lav-ar, lavagem, pint-ar, fix-ar, afi-ar, sangr-ar, completar, engrax-ar, "
            "lubrific-ar, lubrificac-ao"
        ),
        Meaning.SERVICE: "servico, manutenc-ao, revisao periodica, revisao geral",
        Meaning.RENEWAL: (
            "troc-ar, trocas, substitu-ir, substituic-ao, subst, mud-ar, mudanca, renov-ar, "
            "renovac-ao, repor, repost-o, reposic-ao, instal-ar, instalac-ao, mont-ar, montagem, "
            "coloc-ar, recondicion-ar, rebobin-ar"
        ),
        Meaning.NEW: "nov-o",
        Meaning.SYMPTOM: (
            "desgaste, desgastad-o, gast-o, solt-o, froux-o, suj-o, ruido, ruidos, barulho, "
            "vibrac-ao, folga, baix-o, alt-o"
        ),
        Meaning.FAILURE: (
            "falh-ar, falhas, avari-ar, avarias, quebr-ar, partid-o, partiu, rompid-o, rompeu, "
            "rompimento, ruptura, rotura, danificad-o, dano, defeito, defeituos-o, queim-ar, "
            "trav-ar, travamento, grip-ar, estour-ar, furad-o, trincad-o, rasgad-o, vazamento, "
            "vazando, fuga, pane, parou, inoperante, nao funciona, emergencia, emergencial, "
            "corretiv-o, correctiv-o, nao programad-o"
        ),
        Meaning.PLANNED: (
            "programad-o, planejad-o, planead-o, preventiv-o, preventivamente, periodic-o, "
            "sistematic-o, rotina, plano, cronograma, por horas, por tempo, por km, "
            "por quilometragem, vida util, anual, mensal, semanal, vencimento, por horimetro, "
            "por calendario, horas atingidas"
        ),
        Meaning.NOT_DONE: (
            "se necessario, recomend-ar, orcamento, pendente, aguardando, adiad-o, cancelad-o, "
            "proxim-o"
        ),
        Meaning.LEFT: "esquerd-o, esq, le",
        Meaning.RIGHT: "direit-o, dir, ld",
        Meaning.BOTH_SIDES: "ambos os lados",
        Meaning.FRONT: "dianteir-o, frontal",
        Meaning.REAR: "traseir-o",
        Meaning.UPPER: "superior",
        Meaning.LOWER: "inferior",
        Meaning.INNER: "intern-o",
        Meaning.OUTER: "extern-o",
        Meaning.NUMBER_SIGN: "numero, num, nr, n, pos, posicao",
    },
)
