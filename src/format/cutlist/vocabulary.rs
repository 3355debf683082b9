//! The words that lists use. All are in lower case, without accents, and with the words of a heading joined.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// What a list lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Pieces,
    Stock,
    Defects,
}

/// An edge, with the first size along x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    Left,
    Right,
    Bottom,
    Top,
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Id,
    Label,
    Length,
    Width,
    Height,
    /// Both sizes in one cell.
    Size,
    FinishedLength,
    FinishedWidth,
    FinishedHeight,
    Thickness,
    Unit,
    Quantity,
    Material,
    Enabled,
    Rotate,
    Grain,
    Rack,
    Sequence,
    Extra,
    Value,
    Allowance(Option<Edge>),
    Banding(Edge),
    /// Order data under this key.
    Order(&'static str),
    /// Order data under the column's heading.
    Data,
    Cost,
    Trim(Option<Edge>),
    UseFirst,
    Defects,
    StockId,
    StockPosition,
    X,
    Y,
    Ignore,
}

/// Each field with its headings. The first is the field's own name.
type Headings = &'static [(Field, &'static str)];

const EVERY_LIST: Headings = &[
    (
        Field::Length,
        "length l len lg lgth long lange laenge longueur longitud largo lunghezza comprimento lengte \
        dlugosc delka dlzka langd lengde laengde pituus hossz длина довжина",
    ),
    (
        Field::Width,
        "width w wd wide b breadth breite largeur ancho anchura larghezza largura breedte szerokosc sirka \
        bredd bredde leveys szelesseg ширина",
    ),
    (
        Field::Height,
        "height h ht hgt hohe hoehe hauteur alto altura altezza hoogte wysokosc vyska hojd hoyde korkeus \
        magassag высота висота",
    ),
    (Field::Unit, "unit units uom einheit unite unidad jednostka"),
    (Field::Id, "id no nr # pos ref reference code key lfdnr lp codigo kod numer numero number № артикул"),
];

const PIECES_AND_STOCK: Headings = &[
    (
        Field::Label,
        "label labels name names designation description desc title part piece item panel component \
        bezeichnung benennung beschreibung teil bauteil nom libelle repere nombre descripcion etiqueta pieza nome \
        descrizione descricao naam omschrijving nazwa opis nazev namn название наименование",
    ),
    (
        Field::Size,
        "size sizes dimensions dimension dims format masse abmessung abmessungen medidas wymiar wymiary размер",
    ),
    (
        Field::Thickness,
        "thickness t thk thick starke staerke dicke epaisseur ep espesor grosor spessore espessura dikte \
        grubosc tloustka tjocklek толщина",
    ),
    (
        Field::Quantity,
        "quantity qty q qnty quant quantities copies count pcs pieces parts sheets amount demand \
        numberof numberofpieces numberofparts numberofsheets noofpieces noofparts noofsheets nooff onhand instock \
        anzahl anz menge stuck stueck stk stuckzahl stueckzahl bestand quantite qte nb cantidad cant unidades \
        quantita qta quantidade qtd aantal ilosc liczba szt sztuk pocet ks antal antall maara количество колво",
    ),
    (
        Field::Material,
        "material materials mat materialname materialcode werkstoff materialbezeichnung materiau matiere \
        materiale materiaal материал",
    ),
    (Field::Enabled, "enabled enable active include aktiv actif activo aktywny"),
];

const PIECES: Headings = &[
    (Field::FinishedLength, "finished_length"),
    (Field::FinishedWidth, "finished_width"),
    (Field::FinishedHeight, "finished_height"),
    (
        Field::Rotate,
        "rotate canrotate mayrotate rotation rotatable allowrotation rotationallowed allowrotate canturn \
        ignoregrain ignoredirection drehbar drehen pivoter rotar girar rotacion ruotabile rotazione draaibaar obrot \
        obracanie поворот",
    ),
    (
        Field::Grain,
        "grain grained graindirection hasgrain oriented norotate norotation fixed maserung maserrichtung \
        faserrichtung fil sensdufil veta venatura veio nerf sloje uslojenie текстура",
    ),
    (Field::Rack, "rack rackid rackno stack stackid gestell chevalet caballete stojak"),
    (Field::Sequence, "sequence seq reihenfolge"),
    (Field::Extra, "extra extras optional overs spare spares"),
    (Field::Value, "value profit wert valeur valor valore wartosc"),
    (Field::Allowance(None), "allowance bleed zugabe aufmass surcote naddatek"),
    (Field::Allowance(Some(Edge::Left)), "allowance_left leftallowance"),
    (Field::Allowance(Some(Edge::Right)), "allowance_right rightallowance"),
    (Field::Allowance(Some(Edge::Bottom)), "allowance_bottom bottomallowance"),
    (Field::Allowance(Some(Edge::Top)), "allowance_top topallowance"),
    (
        Field::Banding(Edge::Left),
        "banding_left bandleft leftband leftbanding edgeleft leftedge edgewidth1 edgew1 w1 \
        kantelinks kantebreite1 chantgauche chantlargeur1",
    ),
    (
        Field::Banding(Edge::Right),
        "banding_right bandright rightband rightbanding edgeright rightedge edgewidth2 edgew2 \
        w2 kanterechts kantebreite2 chantdroit chantlargeur2",
    ),
    (
        Field::Banding(Edge::Bottom),
        "banding_bottom bandbottom bottomband bottombanding edgebottom bottomedge edgefront \
        frontedge edgelength1 edgel1 l1 kanteunten kantevorne kantelange1 chantavant chantlongueur1",
    ),
    (
        Field::Banding(Edge::Top),
        "banding_top bandtop topband topbanding edgetop topedge edgeback backedge edgelength2 \
        edgel2 l2 kanteoben kantehinten kantelange2 chantarriere chantlongueur2",
    ),
    (
        Field::Order("order"),
        "order orderno ordernumber orderid auftrag auftragsnummer auftragsnr commande pedido ordine \
        zamowienie заказ",
    ),
    (Field::Order("customer"), "customer client kunde cliente klant klient клиент"),
    (Field::Order("position"), "position posno"),
    (Field::Order("project"), "project job projekt kommission projet proyecto"),
    (
        Field::Order("note"),
        "note notes comment comments remark remarks bemerkung kommentar remarque notas uwagi",
    ),
    (Field::Data, "data"),
];

const STOCK: Headings = &[
    (Field::Id, "id sheet board plate bin platte"),
    (
        Field::Cost,
        "cost price unitprice unitcost priceeach pricepersheet costpersheet preis kosten prix cout precio \
        coste costo prezzo preco prijs cena koszt pris цена",
    ),
    (Field::Trim(None), "trim trims margin besaumung besaeumung randbeschnitt"),
    (Field::Trim(Some(Edge::Left)), "trim_left lefttrim"),
    (Field::Trim(Some(Edge::Right)), "trim_right righttrim"),
    (Field::Trim(Some(Edge::Bottom)), "trim_bottom bottomtrim"),
    (Field::Trim(Some(Edge::Top)), "trim_top toptrim"),
    (Field::UseFirst, "use_first remnant offcut rest reststuck chute"),
    (Field::Defects, "defects"),
];

const DEFECTS: Headings = &[
    (Field::StockId, "stock stockid sheet sheetid"),
    (Field::StockPosition, "bin binid plate plateid"),
    (Field::X, "x"),
    (Field::Y, "y"),
];

impl Kind {
    /// The fields of this kind of list, with their headings.
    pub fn headings(self) -> impl Iterator<Item = (Field, &'static str)> {
        let own: [Headings; 2] = match self {
            Self::Pieces => [PIECES_AND_STOCK, PIECES],
            Self::Stock => [PIECES_AND_STOCK, STOCK],
            Self::Defects => [DEFECTS, &[]],
        };
        EVERY_LIST.iter().chain(own.into_iter().flatten()).copied()
    }

    pub fn each_heading(self) -> impl Iterator<Item = (Field, &'static str)> {
        self.headings().flat_map(|(field, all)| all.split_ascii_whitespace().map(move |one| (field, one)))
    }

    /// The field that has this heading.
    pub fn field(self, key: &str) -> Option<Field> {
        static FIELDS: LazyLock<[FxHashMap<String, Field>; 3]> = LazyLock::new(|| {
            [Kind::Pieces, Kind::Stock, Kind::Defects].map(|kind| {
                kind.each_heading().map(|(field, heading)| (heading.replace('_', ""), field)).collect()
            })
        });
        FIELDS[self as usize].get(key).copied()
    }
}

/// Words of a heading that add nothing to it, as in `Part name` and `LENGTH_ITEM`.
pub(super) const FILLERS: &str =
    "part piece item panel sheet stock board defect required req of de du la the teil platten";
/// Headings that give way to a plainer one for the same field.
pub(super) const VAGUE: &str = "item part piece panel component description desc beschreibung opis amount parts pieces \
    sheets menge unidades materialcode t b ep";
/// Words that mark the size to cut.
pub(super) const RAW: &str =
    "raw rough cut cutting roh zuschnitt debit brut brute bruto bruta corte grezza taglio brutto";
/// Words that mark the size of the finished piece.
pub(super) const FINISHED: &str = "finished finish final net fertig fini finie finale acabado finita netto";
/// Length units that lists are not read in.
pub(super) const OTHER_UNITS: &str = "ft feet foot yd yards dm pt points px um µm μm";

pub(super) const YES: &str =
    "1 yes y true t on ja j wahr oui o vrai si s sim verdadero vero tak prawda ano waar да истина";
pub(super) const TICKS: &str = "x ✓ ✔ ☑ ✅ +";
pub(super) const NO: &str = "0 no n false f off none nein falsch keine kein ohne non faux aucun falso nao nie falsz brak ne \
    nee nej onwaar нет ложь ☐";
/// Grain that runs along the length, along the width, and along the height.
pub(super) const ALONG_LENGTH: &str =
    "l length lengthwise long along horizontal langs laengs lange longueur largo wzdluz";
pub(super) const ALONG_WIDTH: &str = "w width widthwise breite largeur ancho";
pub(super) const ACROSS: &str = "2 v across cross crosswise vertical height quer travers wpoprzek";

/// What stands in a cell to say that it is empty.
pub(super) const NOTHING: &str = "n/a na null nan #n/a ?";
pub(super) const UNLIMITED: &str = "unlimited inf infinite infinity ∞ unbegrenzt illimité ilimitado";
pub(super) const TOTALS: &str = "total totals grandtotal subtotal sum summe gesamt gesamtsumme zwischensumme somme totale \
    totaal suma razem итого";
pub(super) const COUNT_WORDS: &str = "x pc pcs piece pieces ea each off no nos sheet sheets st stk stck stück pce pces \
    pièces u ud uds pz szt ks шт";
pub(super) const MONEY_WORDS: &str =
    "€ $ £ ¥ ₹ ₽ us$ r$ eur usd gbp chf fr cad aud pln zł czk kč sek nok dkk kr";

/// Whether `word` is one of `words`.
pub(super) fn has(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|known| known == word)
}
