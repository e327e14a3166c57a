/** The fields of system and service messages, in the notation that ../notation.ts describes. */
export const SYSTEM_FIELDS = `
101 = <Application_Identifier:1!c>
102 = <LT_Address:12!c>
103 619 = <FINCopy_Service_Code:3!a>
104 = <Message_Priority:1!a>
105 = <Delivery_Monitoring:1!n>
106 251 = <MIR:28!c>
107 253 = <MOR:28!c>
108 = <MUR:16x>
109 = <Date:YYMMDD><Time:HHMMSS><MIR:28!c>
110 = <Window_Size:3!n>
111 = <Service_Type_Identifier:3!n>
113 = <Banking_Priority:4!x>
114 = <Payment_Release_Information_Sender:32x>
115 = <Payment_Release_Information_Receiver:32x>
116 = <Restrict_Delivery_Value_Date_Today:1!a>
117 = <Authentication_Code:8!h>
118 = <LT_Subsets_Shared_Flag:1!a>
119 = <Validation_Flag:8c>
120 = <Identifier:5n>
121 = <Unique_Reference:36!x>
122 = <Number_of_Messages:3n>
123 = <Message_List:3!a>
124 = <MT:3!n>
125 = <Category:1!n>
126 = <Seed:4!n>
127 = <Test_Mode_Code:2!a>
128 = <Priority:1a>/<BIC:BIC>
129 = <Section:2n>/<Total:2n>
130 = /<Heading_Code:2!n>/<Heading_Text:65x>$/<Heading_Code_2:2!n>/<Heading_Text_2:65x>
132 136 = <Broadcast_Indicator:1a><Broadcast_Number:5!n>
133 137 = <Broadcast_Indicator:1a><Unsequenced_Broadcast:3!x><Broadcast_Issuer:2!a>
  <Broadcast_Number:4!n>
134 = <BIC:BIC>$<Broadcast_Requester_Name:65x>$<Broadcast_Requester_City:65x>
135 = <Priority:1a>
140 = <Identifier:15!n>
141 = <Key:64!h>
142 = <Start_Date_Time:12!n>
143 = <End_Date_Time:12!n>
144 431 = <Status_Code:2!n>
151 = <Session_Number:4!n>
152 153 = <Sequence_Number:6!n>
165 = /<Service_Code:3!c>/<Payment_Information:34x>
171 = <Date:YYMMDD>
172 = <Start_Day:4!n><End_Day:4!n>
173 = <Day_Time:6!n>
174 = <Range:2!n>
175 = <Time:HHMM>
177 = <Date_Time:YYMMDDHHMM>
179 = <Time:HHMMSS>
199 999 = <Text:9911z>
202 = <Section_Number:4!n>
203 = <Total_Sections:4!n>
204 = <Logical_Terminal_Select_State:2!a>
206 = <Value_Date_Ordering:1!a>
208 = <LT_Directed_Queue:1!a>
209 243 = <Type:1!n>
242 = <Status_Code:1!a>
252 = <Start_MIR:28!c><End_MIR:28!c>[<Start_Time:HHMM><End_Time:HHMM>]
254 = <Start_MOR:28!c><End_MOR:28!c>[<Start_Time:HHMM><End_Time:HHMM>]
255 258 = <LT_Address:12!c><Session_Number:4!n><Message_Type:3!n><Date:YYMMDD>[<Start_Time:HHMM>
  <End_Time:HHMM>]
256 = <LT_Address:12!c><Session_Number:4!n><Message_Category:1!n><Date:YYMMDD>[<Start_Time:HHMM>
  <End_Time:HHMM>]
257 260 263 264 = <LT_Address:12!c><Date:YYMMDD><Start_Time:HHMM><End_Time:HHMM>
  [<Session_Number:4!n>]
259 = <LT_Address:12!c><Session_Number:4!n><Message_Category:1!n><Date:YYMMDD><Start_Time:HHMM>
  <End_Time:HHMM>
270 = <Timestamp:YYMMDDHHMM>[<Login_Block:n*65x>]
271 = <Timestamp:YYMMDDHHMM>[<Logout_Block:n*65x>]
272 = <Timestamp:YYMMDDHHMM>[<Abort:n*65x>]
280 = <Input_Time:HHMM><MIR:28!c><Accepted:1!a>[<Error:35x>]
281 = <Output_Time:HHMM><MOR:28!c><Accepted:1!a>[<Error:3!c>]
301 = <Reporting_Options:2!c>
302 = <Holiday_Suppression:1!a>
303 305 = <LT:1!c>
304 = <Country_Code:2!a><Region:3!c>
307 = <Country_Codes_Group:4!c>
311 = <Text:n*65x>
312 = <Broadcast_Text:n*65x>
313 = <Count:5!n>
329 = <Reconnect_Allowed_Option:1!a>
330 = <Session_Number:4!n><ISN:6!n><ISN_NAK:6!n><OSN:6!n><OSN_NAK:6!n><ACK_Replay_Indicator:1!n>
331 = <Session_Number:4!n><Date_Session_Opened:YYMMDD><Time_Session_Opened:HHMM>
  <Date_Session_Closed:YYMMDD><Time_Session_Closed:HHMM><Reason_for_Closure:3!n>
  <Quantity_of_Messages_Sent:6!n><Quantity_of_Messages_Received:6!n>
  <First_Input_Sequence_Number:6!n><Last_Input_Sequence_Number:6!n>
  <First_Output_Sequence_Number:6!n><Last_Output_Sequence_Number:6!n>
332 = <Total_Messages_Sent:6!n><Total_Messages_Received:6!n>
333 = <Date_Last_Session_Opened:YYMMDD><Time_Last_Session_Opened:HHMM><Session_Number:4!n>
  <Date_Last_Session_Closed:YYMMDD><Time_Last_Session_Closed:HHMM><Reason_for_Closure:3!n>
  <Last_Input_Sequence_Number_Received:6!n><Last_Output_Sequence_Number_Sent:6!n>
334 = <Region:3!c><Delta_Time:HHMM>
335 = <Time_Message_Entered:HHMM><MIR:28!c><MT:3!n><Receiver:12!c>
  [<Time_Last_Delivery_Attempt:HHMM>]
336 = <Delivery_Subset_Name:6!c><Number_of_Messages:5!n>[<Codes:36c>]
337 = <Status_Code:2!a>
338 = <Delivery_Subsets:180c>
339 = <Subset_Name:6!c>
340 = <Country_Code:2!a>[<Dates:56n>]
341 = <Generation_Time_Options:2!c>
342 = <Region:3!c><Time:HHMM>
343 = <Region_Time_Count_1:5!n>1!e<Region_Time_Count_2:5!n>1!e<Region_Time_Count_3:5!n>
  1!e<Region_Time_Count_4:5!n>
344 = <Priority:1!a>[<Message_Categories:9n>]
345 = <Message_Types:30c>
346 = <Branches:30c>
347 = <Fields:30c>
348 = <Subset_Sharing:1!c>
349 = <Combined_Criteria:1!n>
401 = <Code:2!n>
405 = <Reason_for_Rejection:3!c>[<Line_Field_Number:6n>]
421 461 503 = <Code:3!c>
422 = <Text:12*40x>
423 = <Balance_Checkpoint_Date_Time:14n>
424 = <Reference:16x>
425 = <Text:20*40x>
432 = <Reason_Code:2!c>
433 = /<Screening_Results:3!a>/[<Additional_Information:20x>]
434 = /<Code_Word:3!a>/[<Additional_Information:20x>]
443 = <Reason_Code:3!c>
451 = <Accept_Reject_Option:1!n>
533 = <Cut_Off_Time_Count:5!n>
`;
