"""Exports in the styles of ERP systems, in many languages."""

from tests.formats.kinds.plain import AB, LOTS, MINUTES, routes

_FIELDS = ("job", "number", "op", "machine", "qty", "setup", "piece", "lot", "total")
_WORK = [
    ("a", 100234, 10, "X", 10, 1, 4, 40, 41),
    ("a", 100234, 20, "Y", 10, 2, 2, 20, 22),
    ("b", 100235, 10, "Y", 5, 3, 3, 15, 18),
    ("b", 100235, 20, "X", 5, 1, 5, 25, 26),
]


def exported(header, row):
    """The shop LOTS, with each operation written as `row`."""
    rows = (row.format(**dict(zip(_FIELDS, cells, strict=True))) for cells in _WORK)
    return "\n".join([header, *rows])


KINDS = {
    "JobBOSS's methods": (
        "Job,Sequence,Work_Center,Make_Quantity,Run,Run_Method,Status\na,0,X,10,4.1,Min/Part,O\n"
        "a,1,Y,10,132,Sec/Part,O\nb,0,Z,5,1,FixedHrs,C\nb,1,Y,5,0.3,FixedHrs,S\nb,2,X,5,5.2,"
        "Min/Part,O",
        LOTS,
        0,
        MINUTES,
    ),
    "Epicor's standards": (
        "JobOper_JobNum,JobOper_OprSeq,JobOpDtl_ResourceGrpID,JobOper_RunQty,JobOper_ProdStandard,"
        "JobOper_StdFormat,JobOper_OpComplete\na,10,X,10,4.1,MP,False\na,20,Y,10,2.2,MP,False\n"
        "b,5,X,5,1,HR,True\nb,10,Y,5,0.3,HR,False\nb,20,X,5,5.2,MP,False",
        LOTS,
        0,
        MINUTES,
    ),
    "SAP's base quantity": (
        "Order;Activity;Work center;System Status;Operation Quantity;Base Quantity;Standard "
        "value 1;"
        "Std value unit 1;Standard value 2;Std value unit 2\n1;0005;Y;CNF REL;10;1;1;MIN;1;MIN\n"
        "1;0010;X;REL;10;10;1;MIN;40;MIN\n1;0020;Y;REL;10;30;2;MIN;1;H\n"
        "2;0010;Y;PRT REL;5;1;3;MIN;3;MIN\n2;0020;X;REL;5;1;1;MIN;5;MIN",
        LOTS,
        1,
        MINUTES,
    ),
    "Business Central's lines": (
        "Status,Prod. Order No.,Operation No.,Type,No.,Description,Starting Date-Time,Setup Time,"
        "Run Time,Wait Time,Move Time,Input Quantity,Send-Ahead Quantity\n"
        "Released,a,10,Work Center,X,Cut,1/3/2027 08:00,1,4,1,2,10,0\n"
        "Released,a,20,Work Center,Y,Bend,1/3/2027 09:00,2,2,0,0,10,0\n"
        "Released,b,10,Work Center,Y,Bend,1/3/2027 08:00,3,3,0,0,5,0\n"
        "Released,b,20,Work Center,X,Cut,1/3/2027 09:00,1,5,0,0,5,0",
        LOTS | {"jobs": [LOTS["jobs"][0] | {"lags": [3]}, LOTS["jobs"][1]]},
        0,
    ),
    "Odoo's orders": (
        "Reference,Product,Quantity To Produce,Work Orders/Work Center,Work Orders/Expected "
        "Duration\n"
        "a,p,10,X,4\n,,,Y,2\nb,q,5,Y,3\n,,,X,5",
        AB,
        0,
    ),
    "Epicor in capitals": (
        "JOBNUM,OPRSEQ,RESOURCEGRPID,ESTPRODHOURS\na,1,X,0.5",
        routes([["X", 30]]),
        0,
        MINUTES,
    ),
    "like SyteLine": (
        exported(
            "Job,Suffix,Oper Num,WC,WC Description,Item,Qty Released,Setup Hrs,Run Hrs Per Piece,"
            "Complete",
            "{number},0,{op},{machine},{machine} cell,it{job},{qty},{setup},{piece},0",
        ),
        LOTS,
        0,
    ),
    "like NetSuite": (
        exported(
            "Internal ID,Work Order,Operation Sequence,Operation Name,Manufacturing Work Center,"
            "Input Quantity,Setup Time (Min),Run Rate (Min/Unit),Status",
            "{number}{op},WO{job},{op},do {machine},{machine},{qty},{setup},{piece},Not Started",
        ),
        LOTS,
        0,
    ),
    "like Dynamics 365": (
        exported(
            "Production,Oper. No.,Operation,Priority,Resource group,Process quantity,Setup time,"
            "Run time per unit,Quantity",
            "P0{number},{op},op{machine},Primary,{machine},1,{setup},{piece},{qty}",
        ),
        LOTS,
        1,
    ),
    "like MRPeasy": (
        exported(
            "Manufacturing order,Part No.,Part description,Workstation group,Operation,Quantity,"
            "Setup time,Cycle time,Hourly rate",
            "MO{job},P{job},thing,{machine},do{machine},{qty},{setup},{piece},45.00",
        ),
        LOTS,
        0,
    ),
    "like Katana": (
        exported(
            "MO #,Product,Planned quantity,Operation,Resource,Planned time,Status",
            "MO-{job},P{job},{qty},do{machine},{machine},{total} min,Not started",
        ),
        LOTS,
        0,
        {"answers": {"times": "per_lot"}},
    ),
    "like QAD": (
        exported(
            "WO Nbr|ID|Op|Work Ctr|Qty Ordered|Std Setup|Std Run/Unit|Due",
            "{job}|{number}|{op}|{machine}|{qty}|{setup}|{piece}|",
        ),
        LOTS,
        0,
    ),
    "a German export": (
        exported(
            "Produktionsauftrag;Pos.;Ressource;Teil;Bezeichnung;Sollmenge;ME;tr [min];te "
            "[min/Stk];Status",
            "{number};{op};{machine};T{job};Welle;{qty},000;Stk;{setup},00;{piece},00;freigegeben",
        ),
        LOTS,
        0,
    ),
    "a Russian export": (
        exported(
            "№ п/п;Заказ на производство;Номенклатура;№ операции;Рабочий центр;Кол-во, шт;Тпз, "
            "мин;Тшт, мин",
            "{number}{op};З-{job};Вал{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "a Portuguese export": (
        exported(
            "Nº OP;Produto;Operação;Recurso;Qtde;Setup (h);Tempo por peça (h)",
            "{number};P{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "a Turkish export": (
        exported(
            "Üretim Emri No;Malzeme Kodu;Operasyon Sırası;İş İstasyonu;Planlanan Miktar;Hazırlık "
            "Süresi (dk);Birim İşlem Süresi (dk)",
            "{number};M{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "a Chinese export": (
        exported(
            "生产订单编号,物料编码,工序号,工作中心名称,计划数量,准备时间(分),单件加工时间(分),状态",
            "MO{job},W{job},{op},{machine},{qty},{setup},{piece},未开始",
        ),
        LOTS,
        0,
    ),
    "a Japanese export": (
        exported(
            "製造指図番号,品目コード,工程No,設備名,数量,段取時間(分),加工時間(分/個)",
            "S{job},H{job},{op},{machine},{qty},{setup},{piece}",
        ),
        LOTS,
        0,
    ),
    "a French export": (
        exported(
            "N° d'OF;Article;N° opération;Poste de travail;Qté prévue;Tps réglage;Tps unitaire",
            "OF{job};A{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "an Italian export": (
        exported(
            "N. commessa;Cod. articolo;N. fase;Centro di lavoro;Q.tà;Tempo setup (min);Tempo "
            "totale lavorazione (min)",
            "C{job};A{job};{op};{machine};{qty};{setup};{lot}",
        ),
        LOTS,
        0,
    ),
    "a Polish export": (
        exported(
            "Numer zlecenia;Indeks;Nr op.;Gniazdo;Ilość [szt];Tpz [h];Tj [h]",
            "Z{job};A{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "a Dutch export": (
        exported(
            "Werkorder;Artikelcode;Stap;Machine;Aantal;Omsteltijd (min);Minuten per stuk",
            "Z{job};A{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "a Spanish export": (
        exported(
            "OF;Referencia;Fase;Máquina;Uds.;T. preparación;T. por pieza",
            "Z{job};A{job};{op};{machine};{qty};{setup};{piece}",
        ),
        LOTS,
        0,
    ),
    "one sales order, two jobs": (
        exported(
            "Sales Order,Customer,Job No.,Seq,Dept,Machine,Total Hrs",
            "SO1,Acme,{number},{op},Shop,{machine},{total}",
        ),
        LOTS,
        0,
    ),
    "a printed report": (
        "ACME Ltd - Open operations\nPrinted: 01/03/2027 07:12,,,\n\n"
        + exported(
            "Job #,Op #,Work Center,Hours Remaining",
            "{number},{op},{machine},{total}",
        )
        + "\n\n4 records listed\nPage 1 of 1",
        LOTS,
        0,
    ),
}
