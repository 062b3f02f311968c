#include "font/read/standard_names.hpp"

#include "font/read/fields.hpp"

namespace cubist {

StandardNames::StandardNames(std::string_view list) {
    while (!list.empty()) {
        const std::size_t end = list.find(' ');
        numbers_.emplace(list.substr(0, end), numbers_.size());
        list.remove_prefix(end + 1);
    }
    names_.resize(numbers_.size());
    for (const auto& [name, number] : numbers_)
        names_[number] = name;
}

std::optional<std::size_t> StandardNames::find(std::string_view name) const {
    const auto found = numbers_.find(name);
    return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<std::string_view> names_in_post(ByteReader table) {
    constexpr std::uint32_t version_2 = 0x20000;
    if (table.size() < post::header_size + 2 || table.from(0).u32() != version_2) return {};
    ByteReader in = table.from(post::header_size);
    const std::size_t count = in.u16();
    if (in.size() < 2 * count) return {};
    ByteReader numbers = in.take(2 * count);
    std::vector<std::string_view> own;
    while (!in.empty() && in.from(0).u8() < in.size())
        own.push_back(in.bytes(in.u8()));
    const StandardNames& standard = macintosh_names();
    std::vector<std::string_view> names(count);
    for (std::string_view& name : names) {
        const std::size_t number = numbers.u16();
        if (number < standard.size()) {
            name = standard.name(number);
        } else if (number - standard.size() < own.size()) {
            name = own[number - standard.size()];
        }
    }
    return names;
}

const StandardNames& cff_strings() {
    static const StandardNames names(
        ".notdef space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft "
        "parenright asterisk plus comma hyphen period slash zero one two three four five six "
        "seven eight nine colon semicolon less equal greater question at A B C D E F G H I J K L "
        "M N O P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum underscore "
        "quoteleft a b c d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright "
        "asciitilde exclamdown cent sterling fraction yen florin section currency quotesingle "
        "quotedblleft guillemotleft guilsinglleft guilsinglright fi fl endash dagger daggerdbl "
        "periodcentered paragraph bullet quotesinglbase quotedblbase quotedblright "
        "guillemotright ellipsis perthousand questiondown grave acute circumflex tilde macron "
        "breve dotaccent dieresis ring cedilla hungarumlaut ogonek caron emdash AE ordfeminine "
        "Lslash Oslash OE ordmasculine ae dotlessi lslash oslash oe germandbls onesuperior "
        "logicalnot mu trademark Eth onehalf plusminus Thorn onequarter divide brokenbar degree "
        "thorn threequarters twosuperior registered minus eth multiply threesuperior copyright "
        "Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute Ecircumflex Edieresis "
        "Egrave Iacute Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex Odieresis Ograve "
        "Otilde Scaron Uacute Ucircumflex Udieresis Ugrave Yacute Ydieresis Zcaron aacute "
        "acircumflex adieresis agrave aring atilde ccedilla eacute ecircumflex edieresis egrave "
        "iacute icircumflex idieresis igrave ntilde oacute ocircumflex odieresis ograve otilde "
        "scaron uacute ucircumflex udieresis ugrave yacute ydieresis zcaron exclamsmall "
        "Hungarumlautsmall dollaroldstyle dollarsuperior ampersandsmall Acutesmall "
        "parenleftsuperior parenrightsuperior twodotenleader onedotenleader zerooldstyle "
        "oneoldstyle twooldstyle threeoldstyle fouroldstyle fiveoldstyle sixoldstyle "
        "sevenoldstyle eightoldstyle nineoldstyle commasuperior threequartersemdash "
        "periodsuperior questionsmall asuperior bsuperior centsuperior dsuperior esuperior "
        "isuperior lsuperior msuperior nsuperior osuperior rsuperior ssuperior tsuperior ff ffi "
        "ffl parenleftinferior parenrightinferior Circumflexsmall hyphensuperior Gravesmall "
        "Asmall Bsmall Csmall Dsmall Esmall Fsmall Gsmall Hsmall Ismall Jsmall Ksmall Lsmall "
        "Msmall Nsmall Osmall Psmall Qsmall Rsmall Ssmall Tsmall Usmall Vsmall Wsmall Xsmall "
        "Ysmall Zsmall colonmonetary onefitted rupiah Tildesmall exclamdownsmall centoldstyle "
        "Lslashsmall Scaronsmall Zcaronsmall Dieresissmall Brevesmall Caronsmall Dotaccentsmall "
        "Macronsmall figuredash hypheninferior Ogoneksmall Ringsmall Cedillasmall "
        "questiondownsmall oneeighth threeeighths fiveeighths seveneighths onethird twothirds "
        "zerosuperior foursuperior fivesuperior sixsuperior sevensuperior eightsuperior "
        "ninesuperior zeroinferior oneinferior twoinferior threeinferior fourinferior "
        "fiveinferior sixinferior seveninferior eightinferior nineinferior centinferior "
        "dollarinferior periodinferior commainferior Agravesmall Aacutesmall Acircumflexsmall "
        "Atildesmall Adieresissmall Aringsmall AEsmall Ccedillasmall Egravesmall Eacutesmall "
        "Ecircumflexsmall Edieresissmall Igravesmall Iacutesmall Icircumflexsmall Idieresissmall "
        "Ethsmall Ntildesmall Ogravesmall Oacutesmall Ocircumflexsmall Otildesmall "
        "Odieresissmall OEsmall Oslashsmall Ugravesmall Uacutesmall Ucircumflexsmall "
        "Udieresissmall Yacutesmall Thornsmall Ydieresissmall 001.000 001.001 001.002 001.003 "
        "Black Bold Book Light Medium Regular Roman Semibold ");
    return names;
}

const StandardNames& macintosh_names() {
    static const StandardNames names(
        ".notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent "
        "ampersand quotesingle parenleft parenright asterisk plus comma hyphen period slash zero "
        "one two three four five six seven eight nine colon semicolon less equal greater "
        "question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft backslash "
        "bracketright asciicircum underscore grave a b c d e f g h i j k l m n o p q r s t u v w "
        "x y z braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute Ntilde "
        "Odieresis Udieresis aacute agrave acircumflex adieresis atilde aring ccedilla eacute "
        "egrave ecircumflex edieresis iacute igrave icircumflex idieresis ntilde oacute ograve "
        "ocircumflex odieresis otilde uacute ugrave ucircumflex udieresis dagger degree cent "
        "sterling section bullet paragraph germandbls registered copyright trademark acute "
        "dieresis notequal AE Oslash infinity plusminus lessequal greaterequal yen mu "
        "partialdiff summation product pi integral ordfeminine ordmasculine Omega ae oslash "
        "questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft "
        "guillemotright ellipsis nonbreakingspace Agrave Atilde Otilde OE oe endash emdash "
        "quotedblleft quotedblright quoteleft quoteright divide lozenge ydieresis Ydieresis "
        "fraction currency guilsinglleft guilsinglright fi fl daggerdbl periodcentered "
        "quotesinglbase quotedblbase perthousand Acircumflex Ecircumflex Aacute Edieresis Egrave "
        "Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple Ograve Uacute Ucircumflex "
        "Ugrave dotlessi circumflex tilde macron breve dotaccent ring cedilla hungarumlaut "
        "ogonek caron Lslash lslash Scaron scaron Zcaron zcaron brokenbar Eth eth Yacute yacute "
        "Thorn thorn minus multiply onesuperior twosuperior threesuperior onehalf onequarter "
        "threequarters franc Gbreve gbreve Idotaccent Scedilla scedilla Cacute cacute Ccaron "
        "ccaron dcroat ");
    return names;
}

}  // namespace cubist
