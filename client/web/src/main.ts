import { MilieuService } from "milieu/v1/service_pb";

document.body.append(MilieuService.typeName);
