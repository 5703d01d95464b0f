//synclab:for C L M N P S Z
//synclab:for RangeTable Is In IsOneOf Cc Cf Cn Co Cs Digit Nd LC Letter Lm Lo Lower Ll Mark Mc Me Mn Nl No Number Other Pc
//synclab:for Pd Pe Pf Pi Po Ps Punct Sc Sk Sm So Space Symbol Title Lt Upper Lu Zl Zp Zs Adlam Ahom Anatolian_Hieroglyphs
//synclab:for Arabic Armenian Avestan Balinese Bamum Bassa_Vah Batak Bengali Bhaiksuki Bopomofo Brahmi Braille Buginese
//synclab:for Buhid Canadian_Aboriginal Carian Caucasian_Albanian Chakma Cham Cherokee Chorasmian Common Coptic Cuneiform
//synclab:for Cypriot Cypro_Minoan Cyrillic Deseret Devanagari Dives_Akuru Dogra Duployan Egyptian_Hieroglyphs Elbasan
//synclab:for Elymaic Ethiopic Georgian Glagolitic Gothic Grantha Greek Gujarati Gunjala_Gondi Gurmukhi Han Hangul
//synclab:for Hanifi_Rohingya Hanunoo Hatran Hebrew Hiragana Imperial_Aramaic Inherited Inscriptional_Pahlavi
//synclab:for Inscriptional_Parthian Javanese Kaithi Kannada Katakana Kawi Kayah_Li Kharoshthi Khitan_Small_Script Khmer
//synclab:for Khojki Khudawadi Lao Latin Lepcha Limbu Linear_A Linear_B Lisu Lycian Lydian Mahajani Makasar Malayalam
//synclab:for Mandaic Manichaean Marchen Masaram_Gondi Medefaidrin Meetei_Mayek Mende_Kikakui Meroitic_Cursive
//synclab:for Meroitic_Hieroglyphs Miao Modi Mongolian Mro Multani Myanmar Nabataean Nag_Mundari Nandinagari New_Tai_Lue
//synclab:for Newa Nko Nushu Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Old_Hungarian Old_Italic Old_North_Arabian Old_Permic
//synclab:for Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic Old_Uyghur Oriya Osage Osmanya Pahawh_Hmong Palmyrene
//synclab:for Pau_Cin_Hau Phags_Pa Phoenician Psalter_Pahlavi Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham
//synclab:for SignWriting Sinhala Sogdian Sora_Sompeng Soyombo Sundanese Syloti_Nagri Syriac Tagalog Tagbanwa Tai_Le
//synclab:for Tai_Tham Tai_Viet Takri Tamil Tangsa Tangut Telugu Thaana Thai Tibetan Tifinagh Tirhuta Toto Ugaritic Vai
//synclab:for Vithkuqi Wancho Warang_Citi Yezidi Yi Zanabazar_Square ASCII_Hex_Digit Bidi_Control Dash Deprecated Diacritic
//synclab:for Extender Hex_Digit Hyphen IDS_Binary_Operator IDS_Trinary_Operator Ideographic Join_Control
//synclab:for Logical_Order_Exception Noncharacter_Code_Point Other_Alphabetic Other_Default_Ignorable_Code_Point
//synclab:for Other_Grapheme_Extend Other_ID_Continue Other_ID_Start Other_Lowercase Other_Math Other_Uppercase
//synclab:for Pattern_Syntax Pattern_White_Space Prepended_Concatenation_Mark Quotation_Mark Radical Regional_Indicator
//synclab:for STerm Sentence_Terminal Soft_Dotted Terminal_Punctuation Unified_Ideograph Variation_Selector White_Space

package unicode

// RangeTable only names a table of the host's, so a program can't read its ranges or make its own.
type RangeTable struct{ name string }

func inTable(name string, r rune) bool

func Is(rangeTab *RangeTable, r rune) bool  { return inTable(rangeTab.name, r) }
func In(r rune, ranges ...*RangeTable) bool { return IsOneOf(ranges, r) }

func IsOneOf(ranges []*RangeTable, r rune) bool {
	for _, table := range ranges {
		if Is(table, r) {
			return true
		}
	}
	return false
}

var (
	C                                  = &RangeTable{"C"}
	L                                  = &RangeTable{"L"}
	M                                  = &RangeTable{"M"}
	N                                  = &RangeTable{"N"}
	P                                  = &RangeTable{"P"}
	S                                  = &RangeTable{"S"}
	Z                                  = &RangeTable{"Z"}
	Cc                                 = &RangeTable{"Cc"}
	Cf                                 = &RangeTable{"Cf"}
	Cn                                 = &RangeTable{"Cn"}
	Co                                 = &RangeTable{"Co"}
	Cs                                 = &RangeTable{"Cs"}
	Digit                              = Nd
	Nd                                 = &RangeTable{"Nd"}
	LC                                 = &RangeTable{"LC"}
	Letter                             = L
	Lm                                 = &RangeTable{"Lm"}
	Lo                                 = &RangeTable{"Lo"}
	Lower                              = Ll
	Ll                                 = &RangeTable{"Ll"}
	Mark                               = M
	Mc                                 = &RangeTable{"Mc"}
	Me                                 = &RangeTable{"Me"}
	Mn                                 = &RangeTable{"Mn"}
	Nl                                 = &RangeTable{"Nl"}
	No                                 = &RangeTable{"No"}
	Number                             = N
	Other                              = C
	Pc                                 = &RangeTable{"Pc"}
	Pd                                 = &RangeTable{"Pd"}
	Pe                                 = &RangeTable{"Pe"}
	Pf                                 = &RangeTable{"Pf"}
	Pi                                 = &RangeTable{"Pi"}
	Po                                 = &RangeTable{"Po"}
	Ps                                 = &RangeTable{"Ps"}
	Punct                              = P
	Sc                                 = &RangeTable{"Sc"}
	Sk                                 = &RangeTable{"Sk"}
	Sm                                 = &RangeTable{"Sm"}
	So                                 = &RangeTable{"So"}
	Space                              = Z
	Symbol                             = S
	Title                              = Lt
	Lt                                 = &RangeTable{"Lt"}
	Upper                              = Lu
	Lu                                 = &RangeTable{"Lu"}
	Zl                                 = &RangeTable{"Zl"}
	Zp                                 = &RangeTable{"Zp"}
	Zs                                 = &RangeTable{"Zs"}
	Adlam                              = &RangeTable{"Adlam"}
	Ahom                               = &RangeTable{"Ahom"}
	Anatolian_Hieroglyphs              = &RangeTable{"Anatolian_Hieroglyphs"}
	Arabic                             = &RangeTable{"Arabic"}
	Armenian                           = &RangeTable{"Armenian"}
	Avestan                            = &RangeTable{"Avestan"}
	Balinese                           = &RangeTable{"Balinese"}
	Bamum                              = &RangeTable{"Bamum"}
	Bassa_Vah                          = &RangeTable{"Bassa_Vah"}
	Batak                              = &RangeTable{"Batak"}
	Bengali                            = &RangeTable{"Bengali"}
	Bhaiksuki                          = &RangeTable{"Bhaiksuki"}
	Bopomofo                           = &RangeTable{"Bopomofo"}
	Brahmi                             = &RangeTable{"Brahmi"}
	Braille                            = &RangeTable{"Braille"}
	Buginese                           = &RangeTable{"Buginese"}
	Buhid                              = &RangeTable{"Buhid"}
	Canadian_Aboriginal                = &RangeTable{"Canadian_Aboriginal"}
	Carian                             = &RangeTable{"Carian"}
	Caucasian_Albanian                 = &RangeTable{"Caucasian_Albanian"}
	Chakma                             = &RangeTable{"Chakma"}
	Cham                               = &RangeTable{"Cham"}
	Cherokee                           = &RangeTable{"Cherokee"}
	Chorasmian                         = &RangeTable{"Chorasmian"}
	Common                             = &RangeTable{"Common"}
	Coptic                             = &RangeTable{"Coptic"}
	Cuneiform                          = &RangeTable{"Cuneiform"}
	Cypriot                            = &RangeTable{"Cypriot"}
	Cypro_Minoan                       = &RangeTable{"Cypro_Minoan"}
	Cyrillic                           = &RangeTable{"Cyrillic"}
	Deseret                            = &RangeTable{"Deseret"}
	Devanagari                         = &RangeTable{"Devanagari"}
	Dives_Akuru                        = &RangeTable{"Dives_Akuru"}
	Dogra                              = &RangeTable{"Dogra"}
	Duployan                           = &RangeTable{"Duployan"}
	Egyptian_Hieroglyphs               = &RangeTable{"Egyptian_Hieroglyphs"}
	Elbasan                            = &RangeTable{"Elbasan"}
	Elymaic                            = &RangeTable{"Elymaic"}
	Ethiopic                           = &RangeTable{"Ethiopic"}
	Georgian                           = &RangeTable{"Georgian"}
	Glagolitic                         = &RangeTable{"Glagolitic"}
	Gothic                             = &RangeTable{"Gothic"}
	Grantha                            = &RangeTable{"Grantha"}
	Greek                              = &RangeTable{"Greek"}
	Gujarati                           = &RangeTable{"Gujarati"}
	Gunjala_Gondi                      = &RangeTable{"Gunjala_Gondi"}
	Gurmukhi                           = &RangeTable{"Gurmukhi"}
	Han                                = &RangeTable{"Han"}
	Hangul                             = &RangeTable{"Hangul"}
	Hanifi_Rohingya                    = &RangeTable{"Hanifi_Rohingya"}
	Hanunoo                            = &RangeTable{"Hanunoo"}
	Hatran                             = &RangeTable{"Hatran"}
	Hebrew                             = &RangeTable{"Hebrew"}
	Hiragana                           = &RangeTable{"Hiragana"}
	Imperial_Aramaic                   = &RangeTable{"Imperial_Aramaic"}
	Inherited                          = &RangeTable{"Inherited"}
	Inscriptional_Pahlavi              = &RangeTable{"Inscriptional_Pahlavi"}
	Inscriptional_Parthian             = &RangeTable{"Inscriptional_Parthian"}
	Javanese                           = &RangeTable{"Javanese"}
	Kaithi                             = &RangeTable{"Kaithi"}
	Kannada                            = &RangeTable{"Kannada"}
	Katakana                           = &RangeTable{"Katakana"}
	Kawi                               = &RangeTable{"Kawi"}
	Kayah_Li                           = &RangeTable{"Kayah_Li"}
	Kharoshthi                         = &RangeTable{"Kharoshthi"}
	Khitan_Small_Script                = &RangeTable{"Khitan_Small_Script"}
	Khmer                              = &RangeTable{"Khmer"}
	Khojki                             = &RangeTable{"Khojki"}
	Khudawadi                          = &RangeTable{"Khudawadi"}
	Lao                                = &RangeTable{"Lao"}
	Latin                              = &RangeTable{"Latin"}
	Lepcha                             = &RangeTable{"Lepcha"}
	Limbu                              = &RangeTable{"Limbu"}
	Linear_A                           = &RangeTable{"Linear_A"}
	Linear_B                           = &RangeTable{"Linear_B"}
	Lisu                               = &RangeTable{"Lisu"}
	Lycian                             = &RangeTable{"Lycian"}
	Lydian                             = &RangeTable{"Lydian"}
	Mahajani                           = &RangeTable{"Mahajani"}
	Makasar                            = &RangeTable{"Makasar"}
	Malayalam                          = &RangeTable{"Malayalam"}
	Mandaic                            = &RangeTable{"Mandaic"}
	Manichaean                         = &RangeTable{"Manichaean"}
	Marchen                            = &RangeTable{"Marchen"}
	Masaram_Gondi                      = &RangeTable{"Masaram_Gondi"}
	Medefaidrin                        = &RangeTable{"Medefaidrin"}
	Meetei_Mayek                       = &RangeTable{"Meetei_Mayek"}
	Mende_Kikakui                      = &RangeTable{"Mende_Kikakui"}
	Meroitic_Cursive                   = &RangeTable{"Meroitic_Cursive"}
	Meroitic_Hieroglyphs               = &RangeTable{"Meroitic_Hieroglyphs"}
	Miao                               = &RangeTable{"Miao"}
	Modi                               = &RangeTable{"Modi"}
	Mongolian                          = &RangeTable{"Mongolian"}
	Mro                                = &RangeTable{"Mro"}
	Multani                            = &RangeTable{"Multani"}
	Myanmar                            = &RangeTable{"Myanmar"}
	Nabataean                          = &RangeTable{"Nabataean"}
	Nag_Mundari                        = &RangeTable{"Nag_Mundari"}
	Nandinagari                        = &RangeTable{"Nandinagari"}
	New_Tai_Lue                        = &RangeTable{"New_Tai_Lue"}
	Newa                               = &RangeTable{"Newa"}
	Nko                                = &RangeTable{"Nko"}
	Nushu                              = &RangeTable{"Nushu"}
	Nyiakeng_Puachue_Hmong             = &RangeTable{"Nyiakeng_Puachue_Hmong"}
	Ogham                              = &RangeTable{"Ogham"}
	Ol_Chiki                           = &RangeTable{"Ol_Chiki"}
	Old_Hungarian                      = &RangeTable{"Old_Hungarian"}
	Old_Italic                         = &RangeTable{"Old_Italic"}
	Old_North_Arabian                  = &RangeTable{"Old_North_Arabian"}
	Old_Permic                         = &RangeTable{"Old_Permic"}
	Old_Persian                        = &RangeTable{"Old_Persian"}
	Old_Sogdian                        = &RangeTable{"Old_Sogdian"}
	Old_South_Arabian                  = &RangeTable{"Old_South_Arabian"}
	Old_Turkic                         = &RangeTable{"Old_Turkic"}
	Old_Uyghur                         = &RangeTable{"Old_Uyghur"}
	Oriya                              = &RangeTable{"Oriya"}
	Osage                              = &RangeTable{"Osage"}
	Osmanya                            = &RangeTable{"Osmanya"}
	Pahawh_Hmong                       = &RangeTable{"Pahawh_Hmong"}
	Palmyrene                          = &RangeTable{"Palmyrene"}
	Pau_Cin_Hau                        = &RangeTable{"Pau_Cin_Hau"}
	Phags_Pa                           = &RangeTable{"Phags_Pa"}
	Phoenician                         = &RangeTable{"Phoenician"}
	Psalter_Pahlavi                    = &RangeTable{"Psalter_Pahlavi"}
	Rejang                             = &RangeTable{"Rejang"}
	Runic                              = &RangeTable{"Runic"}
	Samaritan                          = &RangeTable{"Samaritan"}
	Saurashtra                         = &RangeTable{"Saurashtra"}
	Sharada                            = &RangeTable{"Sharada"}
	Shavian                            = &RangeTable{"Shavian"}
	Siddham                            = &RangeTable{"Siddham"}
	SignWriting                        = &RangeTable{"SignWriting"}
	Sinhala                            = &RangeTable{"Sinhala"}
	Sogdian                            = &RangeTable{"Sogdian"}
	Sora_Sompeng                       = &RangeTable{"Sora_Sompeng"}
	Soyombo                            = &RangeTable{"Soyombo"}
	Sundanese                          = &RangeTable{"Sundanese"}
	Syloti_Nagri                       = &RangeTable{"Syloti_Nagri"}
	Syriac                             = &RangeTable{"Syriac"}
	Tagalog                            = &RangeTable{"Tagalog"}
	Tagbanwa                           = &RangeTable{"Tagbanwa"}
	Tai_Le                             = &RangeTable{"Tai_Le"}
	Tai_Tham                           = &RangeTable{"Tai_Tham"}
	Tai_Viet                           = &RangeTable{"Tai_Viet"}
	Takri                              = &RangeTable{"Takri"}
	Tamil                              = &RangeTable{"Tamil"}
	Tangsa                             = &RangeTable{"Tangsa"}
	Tangut                             = &RangeTable{"Tangut"}
	Telugu                             = &RangeTable{"Telugu"}
	Thaana                             = &RangeTable{"Thaana"}
	Thai                               = &RangeTable{"Thai"}
	Tibetan                            = &RangeTable{"Tibetan"}
	Tifinagh                           = &RangeTable{"Tifinagh"}
	Tirhuta                            = &RangeTable{"Tirhuta"}
	Toto                               = &RangeTable{"Toto"}
	Ugaritic                           = &RangeTable{"Ugaritic"}
	Vai                                = &RangeTable{"Vai"}
	Vithkuqi                           = &RangeTable{"Vithkuqi"}
	Wancho                             = &RangeTable{"Wancho"}
	Warang_Citi                        = &RangeTable{"Warang_Citi"}
	Yezidi                             = &RangeTable{"Yezidi"}
	Yi                                 = &RangeTable{"Yi"}
	Zanabazar_Square                   = &RangeTable{"Zanabazar_Square"}
	ASCII_Hex_Digit                    = &RangeTable{"ASCII_Hex_Digit"}
	Bidi_Control                       = &RangeTable{"Bidi_Control"}
	Dash                               = &RangeTable{"Dash"}
	Deprecated                         = &RangeTable{"Deprecated"}
	Diacritic                          = &RangeTable{"Diacritic"}
	Extender                           = &RangeTable{"Extender"}
	Hex_Digit                          = &RangeTable{"Hex_Digit"}
	Hyphen                             = &RangeTable{"Hyphen"}
	IDS_Binary_Operator                = &RangeTable{"IDS_Binary_Operator"}
	IDS_Trinary_Operator               = &RangeTable{"IDS_Trinary_Operator"}
	Ideographic                        = &RangeTable{"Ideographic"}
	Join_Control                       = &RangeTable{"Join_Control"}
	Logical_Order_Exception            = &RangeTable{"Logical_Order_Exception"}
	Noncharacter_Code_Point            = &RangeTable{"Noncharacter_Code_Point"}
	Other_Alphabetic                   = &RangeTable{"Other_Alphabetic"}
	Other_Default_Ignorable_Code_Point = &RangeTable{"Other_Default_Ignorable_Code_Point"}
	Other_Grapheme_Extend              = &RangeTable{"Other_Grapheme_Extend"}
	Other_ID_Continue                  = &RangeTable{"Other_ID_Continue"}
	Other_ID_Start                     = &RangeTable{"Other_ID_Start"}
	Other_Lowercase                    = &RangeTable{"Other_Lowercase"}
	Other_Math                         = &RangeTable{"Other_Math"}
	Other_Uppercase                    = &RangeTable{"Other_Uppercase"}
	Pattern_Syntax                     = &RangeTable{"Pattern_Syntax"}
	Pattern_White_Space                = &RangeTable{"Pattern_White_Space"}
	Prepended_Concatenation_Mark       = &RangeTable{"Prepended_Concatenation_Mark"}
	Quotation_Mark                     = &RangeTable{"Quotation_Mark"}
	Radical                            = &RangeTable{"Radical"}
	Regional_Indicator                 = &RangeTable{"Regional_Indicator"}
	STerm                              = Sentence_Terminal
	Sentence_Terminal                  = &RangeTable{"Sentence_Terminal"}
	Soft_Dotted                        = &RangeTable{"Soft_Dotted"}
	Terminal_Punctuation               = &RangeTable{"Terminal_Punctuation"}
	Unified_Ideograph                  = &RangeTable{"Unified_Ideograph"}
	Variation_Selector                 = &RangeTable{"Variation_Selector"}
	White_Space                        = &RangeTable{"White_Space"}
)
