"""Tables with a row per operation."""

from tests.formats.kinds.plain import AB, LOTS, A, B, operations, routes

KINDS = {
    **{
        header: (operations(header), AB, 0)
        for header in (
            "Auftragsnummer;Arbeitsgang;Maschine;Bearbeitungszeit (min)",
            "N° OF;Opération;Poste de charge;Durée (h)",
            "Nº de pedido;Operación;Centro de trabajo;Tiempo de proceso",
            "Ordem de produção;Sequência;Centro de trabalho;Duração",
            "Commessa;Fase;Macchina;Tempo (ore)",
            "Ordernummer;Bewerking;Werkplek;Bewerkingstijd",
            "Nr zlecenia;Nr operacji;Stanowisko;Czas [min]",
            "İş Emri No;Operasyon;Tezgah;Süre (dk)",
            "Заказ;Операция;Станок;Время, мин",
            "工单号;工序号;设备;加工时间(分钟)",
            "オーダー番号;工程;機械;加工時間（分）",
            "job_id;op_seq;machine_id;processing_time",
            "WO #;Oper;WC;Est Hrs",
        )
    },
    "unknown words": (operations("Tilaus;Vaihe;Kone;Kesto"), AB, 1),
    "no header": ("a,X,4\na,Y,2\nb,Y,3\nb,X,5", AB, 1),
    "unknown words, machine first": ("Kone,Kesto,Tilaus\nX,4,a\nY,2,a\nY,3,b\nX,5,b", AB, 1),
    "an operation for a machine": ("Job,Operation,Time\na,X,4\na,Y,2\nb,Y,3\nb,X,5", AB, 1),
    "an unknown time": (operations("Job;Op;Machine;Takes"), AB, 1),
    "sorted by machine": ("Machine,Time,Op,Job\nX,4,10,a\nX,5,20,b\nY,3,10,b\nY,2,20,a", AB, 0),
    "a row id first": ("ID,Order,Machine,Time\n1,a,X,4\n2,a,Y,2\n3,b,Y,3\n4,b,X,5", AB, 0),
    "order lines": (
        "Order,Item,Op,Machine,Time\n7,p,1,X,4\n7,p,2,Y,2\n7,q,1,Y,3\n7,q,2,X,5",
        AB,
        1,
    ),
    "sections by machine": (
        "Dispatch list\n\nWork centre: X\nJob,Op,Hours\na,1,4\nb,2,5\n\nWork centre: Y\n"
        "Job,Op,Hours\nb,1,3\na,2,2",
        AB,
        0,
    ),
    "a heading row per order": (
        "Order,Due,Op,Machine,Time\na,9,,,\n,,1,X,4\n,,2,Y,2\nb,7,,,\n,,1,Y,3\n,,2,X,5",
        routes(A, B, due=[9, 7]),
        0,
    ),
    "subtotals": (
        "Job,Machine,Time\na,X,4\na,Y,2\na Total,,6\nb,Y,3\nb,X,5\nb Total,,8\nGrand total,,14",
        AB,
        0,
    ),
    "per piece in German": (
        "FA-Nr.;AG;Arbeitsplatz;Menge;Rüstzeit;Stückzeit\na;1;X;10;1;4\na;2;Y;10;2;2\nb;1;Y;5;3;"
        "3\nb;2;X;5;1;5",
        LOTS,
        0,
    ),
    "per piece or not": (
        "Job,Machine,Qty,Setup,Run\na,X,10,1,4\na,Y,10,2,2\nb,Y,5,3,3\nb,X,5,1,5",
        LOTS,
        1,
    ),
    "a total beside its parts": (
        "Job,Machine,Qty,Setup,Min/pc,Total min\na,X,10,1,4,41\na,Y,10,2,2,22\nb,Y,5,3,3,18\nb,X,"
        "5,1,5,26",
        LOTS,
        0,
    ),
    "speeds": (
        "Job,Machine,Qty,Setup (min),Pcs/hr\na,X,10,1,15\na,Y,10,2,30\nb,Y,5,3,20\nb,X,5,1,12",
        LOTS,
        0,
    ),
    "speeds with their units": (
        "Job;Machine;Qty;Pcs/hr\na;X;1 200 pcs;18 000 pcs/h\na;Y;;600 pcs/min\nb;Y;30;10/min\n"
        "b;X;;360 pcs",
        AB,
        0,
    ),
    "speeds per minute": ("Job,Machine,Qty,Pcs/min\na,X,8,2\na,Y,8,4\nb,Y,30,10\nb,X,30,6", AB, 0),
    "per hundred": (
        "Job,Machine,Qty,Setup,Time per 100\na,X,10,1,400\na,Y,10,2,200\nb,Y,5,3,300\nb,X,5,1,500",
        LOTS,
        0,
    ),
    "what is left": (
        "Job,Machine,Order qty,Qty completed,Hours per piece\nz,X,5,5,1\na,X,10,6,1\na,Y,10,8,1\n"
        "b,Y,5,2,1\nb,X,5,0,1",
        AB,
        0,
    ),
    "percent done": (
        "Job,Machine,Time,% Complete\na,Y,9,100%\na,X,8,50%\na,Y,2,0%\nb,Y,3,\nb,X,5,",
        AB,
        0,
    ),
    "a finished flag": (
        "Job,Machine,Time,Erledigt\na,Y,9,x\na,X,4,\na,Y,2,\nb,Y,3,\nb,X,5,",
        AB,
        0,
    ),
    "an unheaded status": (
        "Job,Machine,Time,Vaihe\na,Y,9,done\na,X,4,open\na,Y,2,open\nb,Y,3,open\nb,X,5,open",
        AB,
        1,
    ),
    "sent out": (
        "Job,Machine,Time\na,X,4\na,Subcontract,9\nb,Subcontract,3\nb,Y,5",
        routes([["X", 4], {"time": 9}], [{"time": 3}, ["Y", 5]]),
        1,
    ),
    "queue and move": (
        "Job,Machine,Queue time,Time,Transport time\na,X,0,4,1\na,Y,2,2,0\nb,Y,0,3,0\nb,X,0,5,0",
        routes(A, B, lags=[[3], [0]]),
        0,
    ),
    "dates of operations": (
        "Job,Machine,Time,Due\na,X,4,5\na,Y,2,9\nb,Y,3,3\nb,X,5,7",
        routes(A, B, due=[9, 7]),
        1,
    ),
    "days among hours": (
        "Job,Machine,Hours,Wait (days)\na,X,4,2\na,Y,2,\nb,Y,3,\nb,X,5,",
        routes(A, B, lags=[[16], [0]]),
        1,
    ),
    "a machine called Total": ("Job,Machine,Time\na,Total,4\na,Y,2\nb,Y,3\nb,Total,5", AB, 0),
    "a queue's order beside the route's": (
        "Machine,Seq,Job,Op,Hours\nX,1,a,10,4\nX,2,b,20,5\nY,2,a,20,2\nY,1,b,10,3",
        AB,
        0,
    ),
    "all ids": ("job_id,task_id,machine_id,duration\n0,0,0,4\n0,1,1,2\n1,0,1,3\n1,1,0,5", AB, 0),
    "stages": (
        "Job,Stage,Machine,Processing time\na,Cutting,X,4\na,Painting,Y,2\nb,Painting,Y,3\nb,"
        "Cutting,X,5",
        AB,
        0,
    ),
    "ditto": ("Job,Machine,Time\na,X,4\n〃,Y,2\nb,Y,3\n〃,X,5", AB, 0),
    "cooling": (
        "Job,Op,Machine,Time,Cooling time\na,1,X,4,3\na,2,Y,2,\nb,1,Y,3,\nb,2,X,5,",
        routes(A, B, lags=[[3], [0]]),
        1,
    ),
    "on hold": (
        "Job,Machine,Time,On hold\nz,X,1,yes\na,X,4,no\na,Y,2,no\nb,Y,3,no\nb,X,5,no",
        AB,
        0,
    ),
    "unknown words and a lot": (
        "Ticket,Bay,Lot,Takes\na,X,10,4\na,Y,10,2\nb,Y,5,3\nb,X,5,5",
        AB,
        1,
    ),
}
